/** A layer for a known spectrum: its error need be small only at the eigenvalues. */
import { brief, type Fault, faultAt } from "../faults.js";
import { assemble, type Design, NO_PREDICTION } from "../grid/design.js";
import { enclose, SIDES, type Side, toW } from "../grid/intervals.js";
import { type Ladder, ladderError } from "../grid/ladder.js";
import { layerFromRoots } from "../grid/layer.js";
import { checkEnd, checkNyquist, checkStep } from "../grid/limits.js";
import { roundingLevel } from "../grid/max-error.js";
import type { Peak } from "../grid/peak.js";
import { intervalRoots, type Roots } from "../grid/roots.js";
import { predict } from "../grid/theorem.js";
import { firstPassing, minimaxSolver } from "./minimax.js";

export const MAX_EIGENVALUES = 4e6;

export type SpectrumGrid = Design<"spectrum"> &
  typeof NO_PREDICTION & { readonly m1: number; readonly m2: number };

export function checkEigenvalue(z: number, step: number): string | undefined {
  if (z === 0) return "an eigenvalue of 0 is a mode at cut-off, which no layer absorbs: move k a little";
  return checkEnd(z < 0 ? "negative" : "positive", z) ?? checkNyquist(z, step);
}

export function spectrumFaults(spectrum: ArrayLike<number>, step: number): Fault[] {
  const faults = faultAt("step", checkStep(step));
  if (!(spectrum.length >= 1 && spectrum.length <= MAX_EIGENVALUES)) {
    return [
      { field: "spectrum", message: `must be a list of 1 to ${brief(MAX_EIGENVALUES)} eigenvalues` },
      ...faults,
    ];
  }
  const usableStep = faults.length > 0 ? 0 : step;
  for (let i = 0; i < spectrum.length && faults.length < 10; i++) {
    const message = checkEigenvalue(spectrum[i], usableStep);
    if (message) faults.push({ field: `spectrum[${i}]`, message });
  }
  return faults;
}

/** The |s| of one side's eigenvalues, ascending. Those that differ only by rounding count once. */
function pointsOn(side: Side, eigenvalues: Float64Array, step: number): Float64Array {
  const all = eigenvalues
    .filter((z) => z < 0 === (side === "negative"))
    .map((z) => Math.sqrt(Math.abs(toW(z, step))))
    .sort();
  let kept = 0;
  return all.filter((s) => {
    const distinct = s > kept * (1 + 16 * Number.EPSILON);
    if (distinct) kept = s;
    return distinct;
  });
}

/** More roots lower one side's level and raise the other's, so the best split is where they cross. */
function bestRoots(eigenvalues: Float64Array, m: number, step: number): Roots {
  const [negative, positive] = SIDES.map((side) => minimaxSolver(pointsOn(side, eigenvalues, step)));
  const none = new Float64Array(0);
  if (eigenvalues[0] > 0) return { negative: none, positive: positive(m).roots };
  if (eigenvalues[eigenvalues.length - 1] < 0) return { negative: negative(m).roots, positive: none };
  const crossing = firstPassing(1, m - 1, (m1) => negative(m1).level <= positive(m - m1).level);
  const worst = (m1: number): number => Math.max(negative(m1).level, positive(m - m1).level);
  const m1 = crossing > 1 && worst(crossing - 1) < worst(crossing) ? crossing - 1 : crossing;
  return { negative: negative(m1).roots, positive: positive(m - m1).roots };
}

/** The eigenvalues must be ascending, and have passed their checks. */
export function spectrumGrid(eigenvalues: Float64Array, m: number, step: number): SpectrumGrid {
  const intervals = enclose(eigenvalues);
  const measure = (ladder: Ladder): Peak => {
    let worst = { at: eigenvalues[0], value: 0 };
    for (const z of eigenvalues) {
      const value = ladderError(ladder, z, step);
      if (value > worst.value || Number.isNaN(value)) worst = { at: z, value };
    }
    return worst;
  };
  const designFor = (roots: Roots): SpectrumGrid => {
    const split = { m1: roots.negative.length, m2: roots.positive.length, ...NO_PREDICTION };
    return assemble(
      "spectrum",
      intervals,
      step,
      split,
      layerFromRoots(roots, step, roundingLevel(intervals, m, step), measure),
    );
  };
  const minimax = designFor(bestRoots(eigenvalues, m, step));
  // The minimax is of r, and the error is 2r/(1 + r): where r is large, or all is rounding, Zolotarev's may win.
  const { m1, m2 } = predict(intervals, m, step);
  const classical = designFor(intervalRoots(intervals, m1, m2, step));
  return classical.error < minimax.error ? classical : minimax;
}
