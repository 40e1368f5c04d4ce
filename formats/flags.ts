/** A request for one layer as flags spell it. Each key of core/ is a flag, unless only a solve reads it. */
import { CASE_KEYS, INTERVAL_KEYS } from "../core/case.js";
import { type LayerRequest, requestFaults } from "../core/design-layer.js";
import { type Fault, InputError, messageOf } from "../core/faults.js";
import type { FileFormat, Key, Keys } from "../core/keys.js";
import { METHOD_NAMES, type MethodName, methodOf } from "../core/methods/index.js";
import { PROBLEMS, type ProblemName, PULSED } from "../core/problems/index.js";
import { readComplex, readNumber } from "./expression.js";
import { DATA_FILE } from "./read/data-file.js";

/** By their names in camel case. Only `region` is a list, and --no-NAME is false. */
export type Flags = Readonly<Record<string, string | boolean | readonly string[] | undefined>>;

/** A named file's numbers, given the rest of the request and the key that names it. @throws InputError */
export type OpenFile = (format: FileFormat, name: string, request: object, key: string) => unknown;

/** What a command offers. The first problem is its default. */
export interface Menu {
  readonly problems: Readonly<Record<ProblemName, { readonly keys: Keys }>>;
  readonly methods: readonly MethodName[];
  /** The keys of a case that it takes. */
  readonly stated: Keys;
  /** If it always has a problem and a method: what they hold before any flag. */
  readonly start?: { readonly problem: object; readonly method: MethodName };
}

const { intervals: _, ...STATED_KEYS } = CASE_KEYS;
const forPulses = METHOD_NAMES.filter((name) => !methodOf(name).lacks(["pulse"], {}));

export const GRID_MENU: Menu = {
  problems: PROBLEMS,
  methods: METHOD_NAMES.filter((name) => !forPulses.includes(name)),
  stated: STATED_KEYS,
};

export const CPML_MENU: Menu = {
  problems: PULSED,
  methods: forPulses,
  stated: { step: { ...CASE_KEYS.step, about: "The grid's step." }, clearance: CASE_KEYS.clearance },
  start: { problem: { timeStep: undefined }, method: forPulses[0] },
};

const FILE_ENDINGS = "; a file's name must end in .csv, .tsv, .txt, .dat or .npy";

const SIZE_KEYS: Keys = { m: { type: "number" }, points: { type: "number" }, tolerance: { type: "number" } };

export function flagKeys(keys: Keys): [string, Key][] {
  return Object.entries(keys).filter(([, key]) => key.use !== "solve");
}

export function flagName(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** The flag that a field of a request came from. */
export function flagOf(field: string, flags: Flags = {}): string {
  if (field.startsWith("problem.band") && flags.k !== undefined) return "--k";
  if (field.includes(".regions")) return "--region";
  const [top, key = top === "intervals" ? "negative" : top] = field.split(/[.[]/);
  return flagName(
    top === "method" && key === "kind" ? top : /^(problem|method|intervals)$/.test(top) ? key : top,
  );
}

function partsOf(text: string): string[] {
  return text
    .trim()
    .replace(/^\[(.*)\]$/, "$1")
    .split(/[,;]/);
}

/** Exactly as many numbers as `shape`, such as "low,high", has names. */
function readNumbers(text: string, shape: string): number[] {
  const parts = partsOf(text);
  if (parts.length === shape.split(",").length) return parts.map((part) => readNumber(part));
  throw new Error(`must be ${shape}, with a point for decimals`);
}

/** The request, and everything that is wrong with it under the name of its flag. */
export function readFlags(
  flags: Flags,
  open: OpenFile,
  { problems, start, stated: statedKeys } = GRID_MENU,
): { request: LayerRequest; faults: Fault[] } {
  const faults: Fault[] = [];
  const unused = new Set(Object.keys(flags).filter((name) => flags[name] !== undefined));
  const files: (() => void)[] = [];
  /** What cannot be read is NaN, whose own faults are then left out. */
  const attempt = <T>(name: string, work: () => T, otherwise: T, hint = ""): T => {
    try {
      return work();
    } catch (error) {
      faults.push({ field: flagName(name), message: messageOf(error) + hint });
      return otherwise;
    }
  };
  const take = (keys: Keys, into: Record<string, unknown>): Record<string, unknown> => {
    for (const [name, whole] of flagKeys(keys)) {
      if (!unused.delete(name)) continue;
      const text = flags[name] as string;
      const isMeant = ({ type, use }: Key): boolean =>
        use !== "solve" && type !== "group" && (type === "file") === DATA_FILE.test(text);
      const key = whole.type === "either" ? (whole.of.find(isMeant) ?? whole.of[0]) : whole;
      if (key.type === "file")
        files.push(() => Object.assign(into, { [name]: open(key.format, text, request, name) }));
      else if (key.type === "word" || key.type === "switch") into[name] = text;
      else if (key.type === "span")
        into[name] = attempt(name, () => readNumbers(text, "low,high"), [Number.NaN, Number.NaN]);
      else if (key.type === "list") {
        const read = key.of.type === "complex" ? readComplex : readNumber;
        into[name] = attempt(name, () => partsOf(text).map((part) => read(part)), [Number.NaN]);
      } else if (name === "k" && "band" in keys && partsOf(text).length > 1) {
        const band = attempt(name, () => readNumbers(text, "low,high"), [Number.NaN, Number.NaN]);
        Object.assign(into, { k: Math.abs(band[0]) || 1, band });
      } else {
        const mayBeFile = whole !== key && /^\.*[a-z/]/i.test(text);
        into[name] = attempt(name, () => readNumber(text), Number.NaN, mayBeFile ? FILE_ENDINGS : "");
      }
    }
    return into;
  };

  const request = take(SIZE_KEYS, {});
  const stated = ["negative", "positive", "spectrum"].find((name) => unused.has(name));
  const kind = (flags.kind ?? Object.keys(problems)[0]) as ProblemName;
  const isProblem =
    unused.delete("kind") ||
    start ||
    (!stated && flagKeys(problems[kind].keys).some(([name]) => unused.has(name)));
  const problem = isProblem ? take(problems[kind].keys, { kind, ...start?.problem }) : undefined;
  if (problem && problem.size === undefined && unused.delete("region")) {
    const regions = (flags.region as string[]).map((text) => {
      const [low, high, value] = attempt("region", () => readNumbers(text, "low,high,speed"), [Number.NaN]);
      return { y: [low, high], value };
    });
    if (files.length > 0) faults.push({ field: "--region", message: "cannot go with a speed file" });
    problem.speed = { background: problem.speed, regions };
  }
  const named = unused.delete("method") ? (flags.method as string) : start?.method;
  const method = named && take(methodOf(named).keys, { kind: named });
  const intervals = unused.has("negative") || unused.has("positive") ? take(INTERVAL_KEYS, {}) : undefined;
  take(statedKeys, Object.assign(request, { problem, method, intervals }));

  for (const name of unused) {
    const owner =
      name in problems[kind].keys ? undefined : METHOD_NAMES.find((each) => name in methodOf(each).keys);
    const other = problem
      ? `does not go with --kind ${kind}`
      : `cannot go with --${stated}: describe the spectrum in one way`;
    faults.push({ field: flagName(name), message: owner ? `needs --method ${owner}` : other });
  }
  try {
    for (const read of files) read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { request, faults: [...faults, ...error.faults] };
  }
  const unread = new Set(faults.map(({ field }) => field));
  const rest = requestFaults(request).map(({ field, message }) => ({
    field: flagOf(field, flags),
    message:
      field === "intervals" && !intervals
        ? "is missing: give --negative and --positive, or --k, --height and --cells, or --spectrum"
        : message,
  }));
  return { request, faults: [...faults, ...rest.filter(({ field }) => !unread.has(field))] };
}
