/** The classical layer, a polynomially graded complex stretch of the uniform grid, for comparison. */
import { type Fault, faultAt } from "../../faults.js";
import type { Intervals } from "../../layer/intervals.js";
import { assemble, type Design, NO_PREDICTION } from "../../layer/layer.js";
import { maxError } from "../../layer/max-error.js";
import { intervalRoots } from "../../layer/roots.js";

/** At depth l of d, s = 1 + (stretch - 1 - i(order + 1)(-logReflection)/(2kd))·(l/d)^order. */
export interface Grading {
  readonly order: number;
  /** ln R of the continuous layer, at normal incidence. Grazing waves call for an R that float64 cannot hold. */
  readonly logReflection: number;
  /** The real stretch at the far end. It hastens the decay of evanescent waves. */
  readonly stretch: number;
}

/** As users give it: with R itself, or its logarithm. */
export type GradingSettings = Partial<Record<keyof Grading | "reflection", number>>;

const CHECKS: Record<keyof GradingSettings, (value: number) => string | undefined> = {
  order: (value) => (value >= 0 && value <= 20 ? undefined : `must be from 0 to 20, not ${value}`),
  reflection: (value) =>
    value > 0 && value < 1 ? undefined : `must be between 0 and 1, such as 1e-8 or exp(-30), not ${value}`,
  logReflection: (value) =>
    value < 0 && value >= -1e9 ? undefined : `must be negative, down to -1e9, not ${value}`,
  stretch: (value) => (value >= 1 && value <= 1e6 ? undefined : `must be from 1 to 1e6, not ${value}`),
};

export function gradingFaults(settings: GradingSettings): Fault[] {
  const twice = settings.reflection !== undefined && settings.logReflection !== undefined;
  return [
    ...Object.entries(CHECKS).flatMap(([field, check]) => {
      const value = settings[field as keyof GradingSettings];
      return faultAt(field, value === undefined ? undefined : check(value));
    }),
    ...faultAt("logReflection", twice ? "cannot go with reflection, whose logarithm it is" : undefined),
  ];
}

/** What is not set is as in the FDFD code ceviche. */
export function gradingOf({
  order = 3,
  reflection,
  logReflection = reflection ? Math.log(reflection) : -30,
  stretch = 1,
}: GradingSettings): Grading {
  return { order, logReflection, stretch };
}

export type GradedGrid = Design<"graded"> & typeof NO_PREDICTION & { readonly m1: null; readonly m2: null };

/** `k` is the wave number in the layer, and the step must be positive. The intervals serve only to measure it. */
export function gradedGrid(
  intervals: Intervals,
  m: number,
  step: number,
  k: number,
  { order, logReflection, stretch }: Grading,
): GradedGrid {
  const absorption = ((order + 1) * -logReflection) / (k * m * step);
  const ladder = new Float64Array(2 * m);
  for (let rung = 0; rung < m; rung++) {
    // The rungs lie half a cell apart, and the boundary node has only its outer half-cell in the layer.
    const depth = (rung / m) ** order;
    const length = rung === 0 ? step / 2 : step;
    ladder.set([length * (1 + (stretch - 1) * depth), -length * absorption * depth], 2 * rung);
  }
  // It has no roots to sample between. Zolotarev's for a longer layer crowd where any layer's ripples can.
  const error = maxError(ladder, intervals, step, intervalRoots(intervals, 4 * m, 4 * m, step)).value;
  return assemble(
    "graded",
    intervals,
    step,
    { m1: null, m2: null, ...NO_PREDICTION },
    { ladder, error, atFloor: false },
  );
}
