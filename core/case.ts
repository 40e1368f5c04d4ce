/**
 * A case is a problem and a method: all that decides a layer but its thickness. The library, the flags and the
 * sweep file each describe one, and all get their defaults and their checks here.
 */
import { type Fault, faultAt, within } from "./faults.js";
import { choices, isMapping, type Key, type Keys, keyFaults, numberKey } from "./keys.js";
import { CONVENTION_OF, type Convention, PAPER_CONVENTION } from "./layer/convention.js";
import type { Offer } from "./layer/demand.js";
import type { Intervals, Side } from "./layer/intervals.js";
import { checkDigits, checkEnd, checkStep, intervalFaults, spectrumFaults } from "./layer/limits.js";
import {
  defaultMethod,
  METHOD_NAMES,
  METHODS,
  type MethodDescription,
  type MethodName,
  methodOf,
} from "./methods/index.js";
import { isPulsed, PROBLEMS, type ProblemDescription, PULSED, problemOf } from "./problems/index.js";
import type { Cost } from "./problems/problem.js";

export interface CaseDescription {
  readonly problem?: ProblemDescription;
  /** Where the edge operator's spectrum lies. With a problem, they take the place of its own. */
  readonly intervals?: Partial<Intervals>;
  /** In place of a problem or intervals: the edge operator's eigenvalues, in any order. */
  readonly spectrum?: ArrayLike<number>;
  /** The interior's step towards the layer. Default: the problem's, or 0 for a continuous interior. */
  readonly step?: number;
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
    about: "The edge operator's eigenvalues, as text, CSV or .npy.",
  },
  step: numberKey(
    "The interior's step towards the layer. Default: the problem's, or 0 for a continuous interior.",
    checkStep,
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

function offerOf({ problem, intervals, spectrum, step }: CaseDescription): Offer {
  const stated: Offer = spectrum ? ["intervals", "eigenvalues"] : intervals ? ["intervals"] : [];
  const offer = problem ? [...stated, ...problemOf(problem).offer(problem)] : stated;
  return step ? [...offer, "step"] : offer;
}

function completeProblem(problem: ProblemDescription | undefined): ProblemDescription | undefined {
  return problem && (problemOf(problem).complete(problem) as ProblemDescription);
}

/** The description must be free of faults. */
export function completeCase(description: CaseDescription): Case {
  const { intervals, spectrum, step, digits, convention = PAPER_CONVENTION } = description;
  const problem = completeProblem(description.problem);
  const written = description.method ?? defaultMethod(offerOf({ ...description, problem }), !!spectrum);
  const method = typeof written === "string" ? { kind: written } : written;
  return {
    problem,
    intervals: intervals && { negative: intervals.negative ?? null, positive: intervals.positive ?? null },
    spectrum,
    step,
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
function spectrumStatedFaults({ problem, intervals, spectrum }: CaseDescription, step: number): Fault[] {
  if (spectrum && (intervals || problem))
    return faultAt("spectrum", `cannot go with ${intervals ? "intervals" : "a problem"}`);
  if (spectrum) return spectrumFaults(spectrum, step);
  if (!intervals)
    return faultAt("intervals", problem ? undefined : "is missing: give intervals, a spectrum or a problem");
  const { negative = null, positive = null } = intervals;
  if (negative || positive) return within("intervals", intervalFaults({ negative, positive }, step));
  return faultAt("intervals", "needs a negative interval, a positive one, or both");
}

function methodFaults(description: CaseDescription, offer: Offer): Fault[] {
  const { method = defaultMethod(offer, !!description.spectrum), digits } = description;
  const written = typeof method === "string" ? { kind: method } : method;
  const { lacks, precise, faults } = methodOf(written.kind);
  const lack = lacks(offer, written);
  const able = METHOD_NAMES.filter((name) => methodOf(name).precise).join(" or ");
  return [
    ...faultAt("method", lack && `${written.kind} ${lack}`),
    ...faultAt("digits", digits && !precise ? `needs the method ${able}, not ${written.kind}` : undefined),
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
  const faults = [...ofProblem, ...keyFaults(CASE_KEYS, stated, "", solving), ...ofMethod];
  const isSound = (field: string): boolean => !faults.some((fault) => fault.field.startsWith(field));

  const problem = ofProblem.length === 0 ? completeProblem(written) : undefined;
  if (problem) faults.push(...within("problem", problemOf(problem).faults(problem, solving)));
  if (hasPulse) {
    const stray = (["intervals", "spectrum", "step"] as const).filter((name) => stated[name] !== undefined);
    const cause = "cannot go with a pulse, whose problem says all that must be absorbed, and has the step";
    if (stray.length > 0) return [...faults, ...stray.flatMap((name) => faultAt(name, cause))];
  }
  if (solving && written && stated.step !== undefined)
    faults.push({
      field: "step",
      message: "cannot go with a problem that is solved, whose cells fix the step",
    });
  const step = stated.step ?? (problem ? problemOf(problem).step(problem) : 0);
  faults.push(
    ...spectrumStatedFaults(description, checkStep(step) ? 0 : step).filter(({ field }) => isSound(field)),
  );
  const offer = offerOf({ ...description, problem });
  const canBeJudged =
    ofMethod.length === 0 && ofProblem.length === 0 && (problem || offer.includes("intervals"));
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
