/** Complex arithmetic on decimal.js. A result has the precision of its first operand's constructor. */
import { Decimal } from "decimal.js";

export type BigComplex = readonly [re: Decimal, im: Decimal];

export function withDigits(precision: number): Decimal.Constructor {
  return Decimal.clone({ precision });
}

/** The exact value of a float64; `new Decimal(x)` would take its shortest decimal form instead. */
export function exactly(Big: Decimal.Constructor, x: number): Decimal {
  // Doubling is exact, and makes a whole number of it in the end.
  let [whole, halvings] = [x, 0];
  for (; Math.abs(whole % 1) > 0; halvings++) whole *= 2;
  return new Big(`${(BigInt(whole) * BigInt(`1${"0".repeat(halvings)}`)) >> BigInt(halvings)}e-${halvings}`);
}

export function add(a: BigComplex, b: BigComplex): BigComplex {
  return [a[0].plus(b[0]), a[1].plus(b[1])];
}

export function subtract(a: BigComplex, b: BigComplex): BigComplex {
  return [a[0].minus(b[0]), a[1].minus(b[1])];
}

export function scale(a: BigComplex, factor: Decimal): BigComplex {
  return [a[0].times(factor), a[1].times(factor)];
}

export function multiply(a: BigComplex, b: BigComplex): BigComplex {
  return [a[0].times(b[0]).minus(a[1].times(b[1])), a[0].times(b[1]).plus(a[1].times(b[0]))];
}

export function norm(a: BigComplex): Decimal {
  return a[0].times(a[0]).plus(a[1].times(a[1]));
}

export function divide(a: BigComplex, b: BigComplex): BigComplex {
  const [re, im] = multiply(a, [b[0], b[1].neg()]);
  const size = norm(b);
  return [re.div(size), im.div(size)];
}
