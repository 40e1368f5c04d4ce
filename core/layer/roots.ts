import type { Complex } from "../solvers/complex.js";
import { zolotarevRoots } from "../solvers/zolotarev.js";
import { type Interval, type Intervals, mappedMagnitudes, type Side } from "./intervals.js";

/**
 * The roots of the polynomial H, by their moduli in ascending order: i·s for the negative side and s for the
 * positive one. The layer is exact at w = ∓s². A design method is a way to choose them.
 */
export type Roots = Readonly<Record<Side, Float64Array>>;

/** Zolotarev's roots for each interval: m1 on the negative one and m2 on the positive one. */
export function intervalRoots(intervals: Intervals, m1: number, m2: number, step: number): Roots {
  const on = (interval: Interval | null, count: number): Float64Array =>
    interval ? zolotarevRoots(mappedMagnitudes(interval, step), count) : new Float64Array(0);
  return { negative: on(intervals.negative, m1), positive: on(intervals.positive, m2) };
}

/** All the roots as complex numbers, by ascending modulus. */
export function mergeRoots({ negative, positive }: Roots): Complex[] {
  const merged: Complex[] = [];
  let i = 0;
  let j = 0;
  while (i < negative.length || j < positive.length) {
    const takeNegative = j === positive.length || (i < negative.length && negative[i] <= positive[j]);
    merged.push(takeNegative ? [0, negative[i++]] : [positive[j++], 0]);
  }
  return merged;
}

/**
 * |R/F - 1| = |2r/(1 + r)| with r = H(s)/H(-s), at s = sqrt(w). This product form does not go through the
 * steps, and keeps its relative accuracy however small the error is.
 */
export function productError(roots: Roots, w: number): number {
  const s = Math.sqrt(Math.abs(w));
  const [own, other] = w < 0 ? [roots.negative, roots.positive] : [roots.positive, roots.negative];
  let re = 1;
  let im = 0;
  for (let j = 0; j < own.length; j++) re *= (own[j] - s) / (own[j] + s);
  const size = Math.abs(re);
  for (let j = 0; j < other.length; j++) {
    // A root of the other side only turns the phase; which way makes no difference to |1 + r|.
    const a = other[j];
    const scale = 1 / (a * a + s * s);
    const cos = (a * a - s * s) * scale;
    const sin = 2 * a * s * scale;
    const turned = re * cos - im * sin;
    im = re * sin + im * cos;
    re = turned;
  }
  return (2 * size) / Math.sqrt((1 + re) * (1 + re) + im * im);
}
