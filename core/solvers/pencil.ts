import type { Tridiagonal } from "./tridiagonal.js";

/**
 * The ascending eigenvalues of Ax = zBx for a positive definite B, all of them within ±bound. Each is bisected on
 * the count of negative pivots of A - zB, and every count narrows the brackets of all the others.
 */
export function pencilEigenvalues(a: Tridiagonal, b: Tridiagonal, bound: number): Float64Array {
  const n = a.diagonal.length;
  const countBelow = (z: number): number => {
    let count = 0;
    for (let i = 0, pivot = 1; i < n; i++) {
      const beside = i > 0 ? a.beside[i - 1] - z * b.beside[i - 1] : 0;
      pivot = a.diagonal[i] - z * b.diagonal[i] - (beside && (beside * beside) / pivot);
      if (pivot < 0) count++;
    }
    return count;
  };
  const values = new Float64Array(n);
  const split = (low: number, high: number, first: number, end: number): void => {
    if (first >= end) return;
    const middle = (low + high) / 2;
    if (high - low <= 2 * Number.EPSILON * bound) return void values.fill(middle, first, end);
    const count = Math.min(Math.max(countBelow(middle), first), end);
    split(low, middle, first, count);
    split(middle, high, count, end);
  };
  split(-bound, bound, 0, n);
  return values;
}
