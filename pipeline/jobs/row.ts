/** The rows of rows.jsonl. docs/results.md describes each field. */

import type { Steps } from "../../core/layer/ladder.js";
import type { Design } from "../../core/layer/layer.js";
import type { PreciseComplex } from "../../core/methods/zolotarev/decimal/layer.js";
import type { Prediction } from "../../core/methods/zolotarev/theorem.js";
import type { Complex } from "../../core/solvers/complex.js";
import type { Method } from "../sweep/sweep.js";

/** A solve's rounding error is 1e-14 to 1e-13, growing with its size. Below this it is at the floor. */
export const SOLVE_FLOOR = 1e-12;

export interface Validation {
  readonly domainError: number;
  /** Null for an open domain, which has no closed form. */
  readonly exactError: number | null;
  readonly residual?: number;
  readonly warning?: string;
  readonly covered: boolean;
  /** Rounding, not the layer, limits the solve's error. */
  readonly atFloor: boolean;
}

interface Job {
  readonly method: Method["kind"];
  readonly m: number;
  readonly k?: number;
  readonly cells?: number;
}

/** Under `digits`, the error and the complex numbers are decimal strings. */
export interface OkResult
  extends Job,
    Omit<Design<Method["kind"]>, keyof Steps | "error">,
    Readonly<Record<keyof Prediction, number | null>>,
    Readonly<Partial<Record<keyof Steps | "poles" | "residues", readonly (Complex | PreciseComplex)[]>>> {
  readonly status: "ok";
  readonly error: number | string;
  readonly digits?: number;
  readonly validation?: Validation;
}

export interface FailedResult extends Job {
  readonly status: "failed";
  readonly message: string;
}

/** A row as a shard holds it. The aggregator adds the case's name. */
export type Result = OkResult | FailedResult;

export type Row = { readonly case: string } & Result;

/** A row's JSON without its steps. They come last, and are most of the text, so they are cut off unread. */
export function parseWithoutSteps(line: string): Result {
  const steps = line.indexOf(',"dualSteps":');
  return JSON.parse(steps < 0 ? line : `${line.slice(0, steps)}}`);
}

export function gridError({ error }: OkResult): number {
  return Number(error);
}

/** The error of a validation solve: against the exact answer where there is one. */
export function solveError({
  exactError,
  domainError,
}: Pick<Validation, "exactError" | "domainError">): number {
  return exactError ?? domainError;
}

/** What a row finally achieves: the solve's error if it has one, or else the layer's. */
export function achievedError(row: OkResult): number {
  return row.validation ? solveError(row.validation) : gridError(row);
}
