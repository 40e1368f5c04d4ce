import { faultAt, refuse } from "../faults.js";
import type { Interval, Intervals } from "./intervals.js";
import { type Steps, toSteps } from "./ladder.js";
import { layerFromRoots } from "./layer.js";
import { checkM, intervalFaults } from "./limits.js";
import { maxError, roundingLevel } from "./max-error.js";
import { intervalRoots } from "./roots.js";
import { type Prediction, predict } from "./theorem.js";

export interface GridOptions {
  /** The interval of the propagating modes, below zero. */
  readonly negative?: Interval | null;
  /** The interval of the evanescent modes, above zero. */
  readonly positive?: Interval | null;
  /** Twice the number of points in the layer: even, from 2 to 200. */
  readonly m: number;
  /** The step h of the grid that the layer ends. The default, 0, matches the continuous impedance. */
  readonly step?: number;
}

export interface Grid extends Prediction, Intervals, Steps {
  readonly method: "zolotarev";
  readonly m: number;
  readonly step: number;
  /** The largest |R/F - 1| over the intervals, measured from the steps. */
  readonly error: number;
  /** Rounding to float64, not the design, limits the error. */
  readonly atFloor: boolean;
  /** The time dependence that the steps absorb. */
  readonly convention: "exp(+iwt)";
}

/**
 * The near-optimal layer of Druskin, Güttel and Knizhnerman for a spectrum within the intervals.
 * @throws InputError listing everything that is wrong with the options.
 */
export function designGrid({ negative = null, positive = null, m, step = 0 }: GridOptions): Grid {
  const intervals = { negative, positive };
  refuse([...intervalFaults(intervals, step), ...faultAt("m", checkM(m))]);
  const { m1, m2, rho, lowerBound, upperBound } = predict(intervals, m, step);
  const roots = intervalRoots(intervals, m1, m2, step);
  const { ladder, error, atFloor } = layerFromRoots(
    roots,
    step,
    roundingLevel(intervals, m, step),
    (candidate) => maxError(candidate, intervals, step, roots),
  );
  return {
    method: "zolotarev",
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
    convention: "exp(+iwt)",
    ...toSteps(ladder),
  };
}
