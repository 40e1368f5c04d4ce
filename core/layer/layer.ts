import { type Prediction, predict } from "../methods/zolotarev/theorem.js";
import { type Convention, PAPER_CONVENTION } from "./convention.js";
import { type Layer, layerFromRoots } from "./from-roots.js";
import type { Intervals } from "./intervals.js";
import { type Steps, toSteps } from "./ladder.js";
import { maxError, roundingLevel } from "./max-error.js";
import { intervalRoots } from "./roots.js";
import type { Designer } from "./tolerance.js";

/** What a layer has, whichever method designed it. */
export interface Design<Method extends string> extends Intervals, Steps {
  readonly method: Method;
  /** Twice the number of points in the layer. */
  readonly m: number;
  readonly step: number;
  /** The largest |R/F - 1|, measured from the steps: over the intervals, or for `spectrum` at the eigenvalues. */
  readonly error: number;
  /** Rounding to float64, not the design, limits the error. */
  readonly atFloor: boolean;
  /** The time dependence that the steps absorb. */
  readonly convention: Convention;
}

/** The near-optimal layer of Druskin, Güttel and Knizhnerman. */
export interface Grid extends Design<"zolotarev">, Prediction {}

/** The theorem says nothing of other methods. */
export const NO_PREDICTION = { rho: null, lowerBound: null, upperBound: null } as const;

/** The fields of any design, in the order that rows have them. */
export function assemble<Method extends string, P extends Record<keyof Prediction, number | null>>(
  method: Method,
  { negative, positive }: Intervals,
  step: number,
  { m1, m2, rho, lowerBound, upperBound }: P,
  { ladder, error, atFloor }: Layer,
): Design<Method> & Pick<P, keyof Prediction> {
  const m = ladder.length / 2;
  const convention = PAPER_CONVENTION;
  return {
    method,
    m,
    m1,
    m2,
    negative,
    positive,
    step,
    rho,
    lowerBound,
    error,
    upperBound,
    atFloor,
    convention,
    ...toSteps(ladder),
  };
}

/** The arguments must have passed their checks. */
export function zolotarevGrid(intervals: Intervals, m: number, step: number): Grid {
  const prediction = predict(intervals, m, step);
  const roots = intervalRoots(intervals, prediction.m1, prediction.m2, step);
  const layer = layerFromRoots(roots, step, roundingLevel(intervals, m, step), (ladder) =>
    maxError(ladder, intervals, step, roots),
  );
  return assemble("zolotarev", intervals, step, prediction, layer);
}

export function zolotarevDesigner(intervals: Intervals, step: number): Designer<Grid> {
  return { design: (m) => zolotarevGrid(intervals, m, step), pastFloor: "digits" };
}
