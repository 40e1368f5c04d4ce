/** Zolotarev's problem: the `count` roots s_j that minimise max |∏ (s - s_j)/(s + s_j)| for s² in [a, b], a > 0. */

import { agm, agmSequence, dn } from "./elliptic.js";

/** s_j = sqrt(b)·dn((2j - 1)K/(2·count)), ascending. They pair off about the interval's geometric mean. */
export function zolotarevRoots([a, b]: readonly [number, number], count: number): Float64Array {
  const low = Math.sqrt(a);
  const high = Math.sqrt(b);
  const means = agmSequence(low / high);
  const roots = new Float64Array(count);
  for (let j = 0; 2 * j < count; j++) {
    // dn(u)·dn(K - u) = δ gives each small root from a large one.
    const value = dn((2 * j + 1) / (2 * count), means);
    roots[j] = low / value;
    roots[count - 1 - j] = high * value;
  }
  return roots;
}

/**
 * log ρ, where the minimum falls as ρ^count: -π·K(δ)/K(δ') with δ = sqrt(a/b). This is the paper's formula
 * after two Landen steps, which removes its cancellations near δ = 0 and δ = 1. A point gives -∞.
 */
export function zolotarevLogRate([a, b]: readonly [number, number]): number {
  if (a === b) return Number.NEGATIVE_INFINITY;
  return (-Math.PI * agm(Math.sqrt(a / b))) / agm(Math.sqrt((b - a) / b));
}
