/** The table of problems. */
import { open } from "./open/index.js";
import type { Problem } from "./problem.js";
import { waveguide } from "./waveguide/index.js";

/** The first is the command's default. */
export const PROBLEMS = { waveguide, open };

export type ProblemName = keyof typeof PROBLEMS;

export const PROBLEM_NAMES = Object.keys(PROBLEMS) as ProblemName[];

/** A problem with its keys. */
export type ProblemDescription = {
  [Kind in ProblemName]: { readonly kind: Kind } & ((typeof PROBLEMS)[Kind] extends Problem<
    infer Written,
    infer _
  >
    ? Written
    : never);
}[ProblemName];

export function problemOf({ kind }: { readonly kind: ProblemName }): Problem {
  return PROBLEMS[kind] as unknown as Problem;
}
