/** The rows of rows.jsonl. docs/results.md describes each field. */
import type { Grid } from "../../core/grid/design.js";
import type { Steps } from "../../core/grid/ladder.js";

/** A solve's rounding error is 1e-14 to 1e-13, growing with its size. Below this it is at the floor. */
export const SOLVE_FLOOR = 1e-12;

export interface Validation {
  readonly domainError: number;
  readonly exactError: number;
  readonly covered: boolean;
  /** Rounding, not the layer, limits the solve's error. */
  readonly atFloor: boolean;
}

interface ProblemFields {
  readonly k?: number;
  readonly cells?: number;
}

export type OkResult = { readonly status: "ok"; readonly validation?: Validation } & ProblemFields &
  Omit<Grid, keyof Steps> &
  Partial<Steps>;

export interface FailedResult extends ProblemFields {
  readonly status: "failed";
  readonly method: string;
  readonly m: number;
  readonly message: string;
}

/** A row as a shard holds it. The aggregator adds the case's name. */
export type Result = OkResult | FailedResult;

export type OkRow = { readonly case: string } & OkResult;

export type Row = { readonly case: string } & Result;

/** A row's JSON without its steps. They come last, and are most of the text, so they are cut off unread. */
export function parseWithoutSteps<T extends Result>(line: string): T {
  const steps = line.indexOf(',"dualSteps":');
  return JSON.parse(steps < 0 ? line : `${line.slice(0, steps)}}`);
}

/** The error of a row's validation solve: against the exact answer where there is one. */
export function solveError({ exactError }: Validation): number {
  return exactError;
}
