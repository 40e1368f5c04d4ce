/** The rows of rows.jsonl. docs/results.md describes each field. */
import type { Steps } from "../../core/layer/ladder.js";
import type { Layer, PreciseComplex } from "../../core/layer/layer.js";
import { solveError, type Validation } from "../../core/prepare.js";
import type { Complex } from "../../core/solvers/complex.js";

interface Job {
  readonly method: string;
  readonly m: number;
  readonly k?: number;
  readonly cells?: number;
}

/** Under `digits`, the error and the complex numbers are decimal strings. */
export interface OkResult
  extends Job,
    Omit<Layer, keyof Steps | "error">,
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

/** What a row finally achieves: the solve's error if it has one, or else the layer's. */
export function achievedError(row: OkResult): number {
  return row.validation ? solveError(row.validation) : gridError(row);
}
