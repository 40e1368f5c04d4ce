/**
 * A case is a problem and a method: all that decides a layer but its thickness. The library, the flags and the
 * sweep file each describe one, and all get their defaults and their checks here.
 */

import { type Fault, faultAt, within } from "./faults.js";
import { choices, isMapping, type Key, type Keys, keyFaults, numberKey } from "./keys.js";
import { CONVENTION_OF, type Convention, PAPER_CONVENTION } from "./layer/convention.js";
import type { Offer } from "./layer/demand.js";
import { INTERIORS, type Interior, matchedStep } from "./layer/interior.js";
import type { Intervals, Side } from "./layer/intervals.js";
import { checkDigits, checkEnd, checkStep, intervalFaults } from "./layer/limits.js";
import {
  defaultMethod,
  lackOf,
  METHOD_NAMES,
  METHODS,
  type MethodDescription,
  type MethodName,
  methodOf,
} from "./methods/index.js";
import { isPulsed, PROBLEMS, type ProblemDescription, PULSED, problemOf } from "./problems/index.js";
import type { Cost, Setting } from "./problems/problem.js";
import { isReal, listFaults, type Spectrum } from "./problems/spectrum.js";

export interface CaseDescription {
  readonly problem?: ProblemDescription;
  /** Where the edge operator's spectrum lies. With a problem, they take the place of its own. */
  readonly intervals?: Partial<Intervals>;
  /** The edge operator's eigenvalues, in any order: alone, or added to an open domain for its surface modes. */
  readonly spectrum?: Spectrum;
  /** The interior's step towards the layer. Default: the problem's, or 0 for a continuous interior. */
  readonly step?: number;
  /** The interior's scheme. Default: "fd". */
  readonly interior?: Interior;
  /** From the layer to the nearest source or scatterer. Default: the problem's, or one step. */
  readonly clearance?: number;
  readonly method?: MethodName | MethodDescription;
  /** Compute in decimal arithmetic, to this many digits, with poles and residues. */
  readonly digits?: number;
  /** The solver's time dependence. Default: "exp(+iwt)". */
  readonly convention?: keyof typeof CONVENTION_OF;
}

/** A description with its defaults. */
export interface Case extends CaseDescription {
  readonly intervals?: Intervals;
  readonly method: MethodDescription;
  readonly convention: Convention;
}

function intervalKey(side: Side, about: string): Key {
  return { type: "span", about, check: (z) => checkEnd(side, z) };
}

export const INTERVAL_KEYS: Keys<Intervals> = {
  negative: intervalKey("negative", "An interval around the propagating modes."),
  positive: intervalKey("positive", "An interval around the evanescent modes."),
};

/** The keys beside `problem` and `method`. */
export const CASE_KEYS: Keys<Omit<CaseDescription, "problem" | "method">> = {
  spectrum: {
    type: "file",
    format: "spectrum",
    about:
      "The edge operator's eigenvalues, as text, CSV or .npy. They may be complex, and may be added to an open domain.",
  },
  step: numberKey(
    "The interior's step towards the layer. Default: the problem's, or 0 for a continuous interior.",
    checkStep,
  ),
  interior: {
    type: "word",
    words: INTERIORS,
    about: "Finite differences, or linear finite elements. Default: fd.",
  },
  clearance: numberKey("From the layer to the nearest source or scatterer. Default: one step.", (value) =>
    value >= 0 && value <= 1e25 ? undefined : `must be from 0 to 1e25, not ${value}`,
  ),
  intervals: { type: "group", keys: INTERVAL_KEYS },
  digits: numberKey(
    "Compute in decimal arithmetic to this many digits, up to 200, with poles and residues.",
    checkDigits,
  ),
  convention: {
    type: "word",
    words: Object.keys(CONVENTION_OF),
    about: "Your solver's time dependence. Default: exp(+iwt), or plus.",
  },
};

/** Only a weighting heeds a clearance, so whoever gives one prefers it. */
export function offerOf({ problem, intervals, spectrum, step, clearance }: CaseDescription): Offer {
  const listed: Offer =
    spectrum && isReal(spectrum) ? ["intervals", "eigenvalues", "weighting"] : ["weighting"];
  const stated: Offer = intervals ? ["intervals"] : spectrum && !problem ? listed : [];
  const offer = [
    ...stated,
    ...(problem ? problemOf(problem).offer(problem) : []),
    ...(step ? ["step" as const] : []),
  ];
  const isWeighted = (clearance !== undefined || (spectrum && problem)) && offer.includes("weighting");
  return isWeighted ? ["weighting", ...offer] : offer;
}

export function settingOf({ step, interior, clearance, convention, spectrum }: CaseDescription): Setting {
  const sign = convention && CONVENTION_OF[convention];
  const all = {
    step,
    interior,
    clearance,
    convention: sign === PAPER_CONVENTION ? undefined : sign,
    modes: spectrum,
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}

function completeProblem(description: CaseDescription): ProblemDescription | undefined {
  const { problem } = description;
  return problem && (problemOf(problem).complete(problem, settingOf(description)) as ProblemDescription);
}

/** The description must be free of faults. */
export function completeCase(description: CaseDescription): Case {
  const {
    intervals,
    spectrum,
    step,
    interior,
    clearance,
    digits,
    convention = PAPER_CONVENTION,
  } = description;
  const problem = completeProblem(description);
  const written = description.method ?? defaultMethod(offerOf({ ...description, problem }), !!spectrum);
  const method = typeof written === "string" ? { kind: written } : written;
  return {
    problem,
    intervals: intervals && { negative: intervals.negative ?? null, positive: intervals.positive ?? null },
    spectrum,
    step,
    interior,
    clearance,
    method: { kind: method.kind, ...(methodOf(method.kind).complete?.(method) ?? method) },
    digits,
    convention: CONVENTION_OF[convention],
  };
}

export function stepOfCase({ step, problem }: Case): number {
  return step ?? (problem ? problemOf(problem).step(problem) : 0);
}

/** The faults of `{ kind, ...keys }` that each key has by itself. */
function entryFaults(
  field: string,
  entry: unknown,
  table: Record<string, { keys: Keys }>,
  solving: boolean,
): Fault[] {
  if (entry === undefined) return [];
  if (!isMapping(entry)) return faultAt(field, "must be { kind, … }");
  const { kind, ...values } = entry;
  if (typeof kind === "string" && Object.hasOwn(table, kind))
    return keyFaults(table[kind].keys, values, `${field}.`, solving);
  return faultAt(
    `${field}.kind`,
    `${kind === undefined ? "is missing: give" : "must be"} ${choices(Object.keys(table))}`,
  );
}

/** What a case says of the spectrum itself, against the step. */
function spectrumStatedFaults(description: CaseDescription, step: number): Fault[] {
  const { problem, intervals, spectrum } = description;
  if (spectrum && (intervals || (problem && !(isMapping(problem) && problemOf(problem)?.takesModes))))
    return faultAt(
      "spectrum",
      `cannot go with ${intervals ? "intervals" : `a problem of the kind ${problem?.kind}`}`,
    );
  if (spectrum) return listFaults(spectrum, step, settingOf(description).convention);
  if (!intervals)
    return faultAt("intervals", problem ? undefined : "is missing: give intervals, a spectrum or a problem");
  const { negative = null, positive = null } = intervals;
  if (negative || positive) return within("intervals", intervalFaults({ negative, positive }, step));
  return faultAt("intervals", "needs a negative interval, a positive one, or both");
}

function methodFaults(description: CaseDescription, offer: Offer): Fault[] {
  const { method = defaultMethod(offer, !!description.spectrum), digits } = description;
  const written = typeof method === "string" ? { kind: method } : method;
  const { precise, faults } = methodOf(written.kind);
  const lack = lackOf(written.kind, offer, written);
  const able = METHOD_NAMES.filter((name) => methodOf(name).precise).join(" or ");
  return [
    ...faultAt("method", lack && `${written.kind} ${lack}`),
    ...faultAt("digits", digits && !precise ? `needs the method ${able}, not ${written.kind}` : undefined),
    ...faultAt(
      "clearance",
      description.clearance !== undefined && !offer.includes("weighting") && !offer.includes("pulse")
        ? "needs a problem or a spectrum"
        : undefined,
    ),
    ...within("method", faults?.(written) ?? []),
  ];
}

/** Everything wrong with a description. A check of several keys together waits until each is sound by itself. */
export function caseFaults(description: CaseDescription, solving: boolean): Fault[] {
  const { problem: written, method, ...stated } = description;
  const ofMethod = entryFaults(
    "method",
    typeof method === "string" ? { kind: method } : method,
    METHODS,
    solving,
  );
  const hasPulse = isMapping(written) && isPulsed(written);
  const ofProblem = entryFaults("problem", written, hasPulse ? PULSED : PROBLEMS, solving);
  if (written && ofProblem.length === 0)
    ofProblem.push(...within("problem", problemOf(written).formFaults?.(written, solving) ?? []));
  const faults = [...ofProblem, ...keyFaults(CASE_KEYS, stated, "", solving), ...ofMethod];
  const isSound = (field: string): boolean => !faults.some((fault) => fault.field.startsWith(field));

  const problem = ofProblem.length === 0 ? completeProblem(description) : undefined;
  // A fault in the setting is the case's, and a problem's faults would follow from it.
  const own =
    problem && ["step", "clearance", "convention"].every(isSound)
      ? problemOf(problem).faults(problem, solving)
      : [];
  faults.push(...own.flatMap((fault) => (fault.field in CASE_KEYS ? fault : within("problem", [fault]))));
  if (hasPulse) {
    const stray = (["intervals", "spectrum", "interior"] as const).filter(
      (name) => stated[name] !== undefined,
    );
    const cause = "cannot go with a pulse, whose problem says all that must be absorbed";
    if (stray.length > 0) return [...faults, ...stray.flatMap((name) => faultAt(name, cause))];
  }
  if (solving && written?.cells && stated.step !== undefined)
    faults.push({
      field: "step",
      message: "cannot go with a problem that is solved, whose cells fix the step",
    });
  if (solving && written && stated.interior === "fem")
    faults.push({ field: "interior", message: "problems are solved here by finite differences only" });
  const step = stated.step ?? (problem ? problemOf(problem).step(problem) : 0);
  faults.push(
    ...spectrumStatedFaults(description, checkStep(step) ? 0 : matchedStep(step, stated.interior)).filter(
      ({ field }) => isSound(field),
    ),
  );
  const offer = offerOf({ ...description, problem });
  const canBeJudged =
    ofMethod.length === 0 && ofProblem.length === 0 && (problem || stated.spectrum || stated.intervals);
  return canBeJudged ? [...faults, ...methodFaults(description, offer)] : faults;
}

/** Estimated, for one layer and its validation solve. */
export function caseCost({ problem, spectrum, method, digits }: Case, m: number): Cost {
  const { seconds, precise } = methodOf(method.kind);
  const design =
    digits && precise ? precise.seconds(m, digits) : seconds(m, spectrum?.length ?? problem?.cells ?? 0);
  if (!problem) return { seconds: design, setup: 0, memory: 0 };
  const solve = problemOf(problem).cost(problem, m);
  return { ...solve, seconds: design + solve.seconds };
}
