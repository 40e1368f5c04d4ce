/** Zolotarev's roots in decimal arithmetic, from theta series: another road than the float64 route's AGM. */
import type { Decimal } from "decimal.js";
import type { Interval, Intervals } from "../grid/intervals.js";
import { type BigComplex, exactly } from "./complex.js";

function agm(x: Decimal, tolerance: Decimal): Decimal {
  let a = x.times(0).plus(1);
  let b = x;
  while (a.minus(b).gt(tolerance.times(a))) [a, b] = [a.plus(b).div(2), a.times(b).sqrt()];
  return a.plus(b).div(2);
}

/**
 * sqrt(b)·dn((2j - 1)K/(2·count)) for s² in [a, b], ascending. By Jacobi's imaginary transformation, the root at
 * u = t·K is (ab)^(1/4)·Σ q^((n + (1 - t)/2)²)/Σ q^((n + t/2)²) over all integers n, where
 * q = exp(-πK/K') is the nome of the complementary modulus. Every term is a power of one number.
 */
function rootsOn(Big: Decimal.Constructor, a: Decimal, b: Decimal, count: number): Decimal[] {
  if (a.eq(b)) return Array.from({ length: count }, () => a.sqrt());
  const tolerance = new Big(`1e-${Math.ceil(Big.precision / 2)}`);
  const ratio = agm(b.minus(a).div(b).sqrt(), tolerance).div(agm(a.div(b).sqrt(), tolerance));
  const period = 4 * count;
  const base = Big.acos(-1)
    .times(ratio)
    .div(-period * period)
    .exp();
  // sums[r] collects base^(k²) over k ≡ ±r (mod period), for odd r up to period/2.
  const sums = Array.from({ length: period / 2 }, () => new Big(0));
  const base8 = base.pow(8);
  let term = base;
  let factor = base8;
  let negligible = new Big(0);
  for (let k = 1; term.gt(negligible); k += 2) {
    const r = Math.min(k % period, period - (k % period));
    sums[r] = sums[r].plus(term);
    if (k === period / 2 - 1) negligible = term.times(tolerance).times(tolerance);
    term = term.times(factor);
    factor = factor.times(base8);
  }
  const middle = a.times(b).sqrt().sqrt();
  return Array.from({ length: count }, (_, j) =>
    middle.times(sums[period / 2 - 2 * j - 1]).div(sums[2 * j + 1]),
  );
}

/** The roots of H for the intervals mapped by the step: m1 imaginary ones, then m2 real ones. */
export function decimalRoots(
  Big: Decimal.Constructor,
  { negative, positive }: Intervals,
  m1: number,
  m2: number,
  step: number,
): BigComplex[] {
  const sigma = exactly(Big, step).pow(2).div(4);
  const on = (interval: Interval | null, count: number): Decimal[] => {
    if (!interval) return [];
    const ends = interval.map((end) => exactly(Big, end)).map((z) => z.div(z.times(sigma).plus(1)).abs());
    return rootsOn(Big, Big.min(...ends), Big.max(...ends), count);
  };
  const zero = new Big(0);
  return [
    ...on(negative, m1).map((s): BigComplex => [zero, s]),
    ...on(positive, m2).map((s): BigComplex => [s, zero]),
  ];
}
