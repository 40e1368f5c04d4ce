/** Roots that leave the axes, so that each serves both intervals, and their steps. */
import { decimalLadder } from "../../layer/euclid.js";
import { FLOOR_FACTOR, type Measured } from "../../layer/from-roots.js";
import { type Intervals, mappedMagnitudes, SIDES } from "../../layer/intervals.js";
import { maxError, roundingLevel } from "../../layer/max-error.js";
import { insertRoots, mapToLattice } from "../../layer/recurrences.js";
import { intervalRoots, mergeRoots } from "../../layer/roots.js";
import { toS } from "../../layer/samples.js";
import { type Complex, modulus } from "../../solvers/complex.js";
import { zolotarevRoots } from "../../solvers/zolotarev.js";
import { leveller, productForm } from "./lawson.js";

/** With this many points to a ripple, the error between them is about 1% above the level. */
const POINTS_PER_ROOT = 6;

/** The points s of the fit: the intervals' ends, and between them spread as the ripples are. */
function pointsOn(intervals: Intervals, split: readonly number[], step: number): Float64Array {
  const parts = SIDES.flatMap((side, j) => {
    const interval = intervals[side];
    if (!interval) return [];
    const [low, high] = mappedMagnitudes(interval, step);
    const inner = low < high ? zolotarevRoots([low, high], POINTS_PER_ROOT * (split[j] + 1)) : [];
    return [Math.sqrt(low), ...inner, Math.sqrt(high)].flatMap((s) =>
      side === "negative" ? [0, s] : [s, 0],
    );
  });
  return Float64Array.from(parts);
}

/** All empirical. A round costs m³, so a thick layer gets one start and fewer rounds. */
const TILT = 0.1;
const THICK = 64;

/** The fit is local, so it starts from Zolotarev's roots for the balanced split m1 and for its neighbours. */
function bestRoots(intervals: Intervals, m: number, m1: number, step: number): readonly Complex[] {
  const s = pointsOn(intervals, [m1, m - m1], step);
  const neighbours = m1 > 0 && m1 < m && m <= THICK ? [m1 - 1, m1 + 1].filter((j) => j > 0 && j < m) : [];
  const runs = [m1, ...neighbours].map((j) => {
    const onAxes = mergeRoots(intervalRoots(intervals, j, m - j, step));
    const run = leveller(
      s,
      onAxes.map(([re, im]) => [re + TILT * im, im + TILT * re]),
    );
    return { run, level: run(12).level };
  });
  return runs.reduce((a, b) => (b.level < a.level ? b : a)).run(m <= THICK ? 60 : 12).roots;
}

/** As for Zolotarev's, the error is measured from the steps, which are recomputed if the roots do not confirm it. */
export function minimaxLadder(intervals: Intervals, m: number, m1: number, step: number): Measured {
  const roots = bestRoots(intervals, m, m1, step).toSorted((a, b) => modulus(a) - modulus(b));
  // The error no longer vanishes between its ripples, so they are sought on a finer comb than the roots.
  const comb = intervalRoots(intervals, 3 * m1 + 3, 3 * (m - m1) + 3, step);
  const rounding = roundingLevel(intervals, m, step);
  let ladder = mapToLattice(insertRoots(roots), step);
  let peak = maxError(ladder, intervals, step, comb);
  const designed = (): number => productForm(roots, ...toS([peak.at, 0], step))[0];
  if (!(Math.abs(peak.value - designed()) <= rounding + 1e-9 * designed())) {
    ladder = decimalLadder(roots, step);
    peak = maxError(ladder, intervals, step, comb);
  }
  const atFloor = peak.value < FLOOR_FACTOR * rounding || designed() < peak.value / 2;
  return { ladder, error: peak.value, atFloor };
}
