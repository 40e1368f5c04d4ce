/**
 * Elliptic functions of the modulus κ = sqrt(1 - δ²), computed from the complementary modulus δ in (0, 1].
 * For a wide interval κ rounds to 1 and forgets δ, so it is never formed.
 */

/** The arithmetic and the geometric means of the AGM iteration from (1, δ), up to their agreement. */
export interface Means {
  readonly arithmetic: readonly number[];
  readonly geometric: readonly number[];
}

export function agmSequence(delta: number): Means {
  const arithmetic = [1];
  const geometric = [delta];
  let a = 1;
  let b = delta;
  let gap: number;
  do {
    gap = a - b;
    [a, b] = [(a + b) / 2, Math.sqrt(a * b)];
    arithmetic.push(a);
    geometric.push(b);
  } while (gap > 1e-8 * a); // The gap squares at each turn, so the last pair agrees to rounding.
  return { arithmetic, geometric };
}

/** AGM(1, δ) = π/(2K(κ)). */
export function agm(delta: number): number {
  const { arithmetic } = agmSequence(delta);
  return arithmetic[arithmetic.length - 1];
}

/**
 * dn(fraction·K, κ) for a fraction in (0, 1/2], by Gauss's transformation (DLMF 22.7): at the AGM's limit
 * dn = 1 and cs = cot, and each turn is undone in sums of positive terms, which keeps relative accuracy.
 */
export function dn(fraction: number, { arithmetic, geometric }: Means): number {
  const last = arithmetic.length - 1;
  let scaledCs = arithmetic[last] / Math.tan((fraction * Math.PI) / 2);
  let value = 1;
  for (let i = last - 1; i >= 0; i--) {
    const t = (scaledCs * scaledCs) / arithmetic[i + 1];
    scaledCs *= value;
    value = (geometric[i] + t) / (arithmetic[i] + t);
  }
  return value;
}
