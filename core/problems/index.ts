/** The table of problems. */
import { open } from "./open/index.js";
import type { Problem } from "./problem.js";
import { pulsedGuide, pulsedOpen } from "./pulse/index.js";
import type { PulseKeys } from "./pulse/keys.js";
import { waveguide } from "./waveguide/index.js";

/** The first is the command's default. */
export const PROBLEMS = { waveguide, open };

export type ProblemName = keyof typeof PROBLEMS;

/** The same kinds with a pulse in place of k. The first is the default of the command for pulses. */
export const PULSED = { open: pulsedOpen, waveguide: pulsedGuide } satisfies Record<ProblemName, unknown>;

export type PulseDescription = { readonly kind: ProblemName; readonly k?: undefined } & PulseKeys;

/** Whether a problem has a key that only pulses have. Without k, it is enough that the time step's is there. */
export function isPulsed(problem: object): boolean {
  const { frequency, timeStep, courant, duration } = problem as PulseKeys;
  return (
    (frequency ?? timeStep ?? courant ?? duration) !== undefined ||
    ("timeStep" in problem && !("k" in problem))
  );
}

export const PROBLEM_NAMES = Object.keys(PROBLEMS) as ProblemName[];

/** A problem with its keys. */
export type ProblemDescription =
  | PulseDescription
  | {
      [Kind in ProblemName]: { readonly kind: Kind } & ((typeof PROBLEMS)[Kind] extends Problem<
        infer Written,
        infer _
      >
        ? Written
        : never);
    }[ProblemName];

export function problemOf(problem: { readonly kind: ProblemName }): Problem {
  return (isPulsed(problem) ? PULSED : PROBLEMS)[problem.kind] as unknown as Problem;
}
