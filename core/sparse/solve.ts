import { dissect } from "./dissection.js";
import { type Factors, factorize } from "./factor.js";
import { residualOf, type Stencil } from "./stencil.js";

/** Residuals in the maximum norm, relative to the right-hand side's. */
const GOOD_RESIDUAL = 1e-14;
const WORST_RESIDUAL = 1e-10;
const MAX_REFINEMENTS = 12;

/** Solves LDLᵀx = x in place, with x in the order of elimination. */
function substitute({ heap, panels }: Factors, x: Float64Array): void {
  for (const { front, at } of panels) {
    const { first, own, border } = front;
    for (let i = 1; i < own + border.length; i++) {
      let re = 0;
      let im = 0;
      for (let k = 2 * first, l = at + 2 * i * own, end = k + 2 * Math.min(i, own); k < end; k += 2, l += 2) {
        re += heap[l] * x[k] - heap[l + 1] * x[k + 1];
        im += heap[l] * x[k + 1] + heap[l + 1] * x[k];
      }
      const row = 2 * (i < own ? first + i : border[i - own]);
      x[row] -= re;
      x[row + 1] -= im;
    }
  }
  for (const { front, at } of panels.toReversed()) {
    const { first, own, border } = front;
    for (let i = 0, k = 2 * first, l = at; i < own; i++, k += 2, l += 2 * own + 2) {
      const re = heap[l] * x[k] - heap[l + 1] * x[k + 1];
      x[k + 1] = heap[l] * x[k + 1] + heap[l + 1] * x[k];
      x[k] = re;
    }
    for (let i = own + border.length - 1; i > 0; i--) {
      const row = 2 * (i < own ? first + i : border[i - own]);
      const re = x[row];
      const im = x[row + 1];
      for (let k = 2 * first, l = at + 2 * i * own, end = k + 2 * Math.min(i, own); k < end; k += 2, l += 2) {
        x[k] -= heap[l] * re - heap[l + 1] * im;
        x[k + 1] -= heap[l] * im + heap[l + 1] * re;
      }
    }
  }
}

function largest(values: Float64Array): number {
  let most = 0;
  for (let k = 0; k < values.length; k++) most = Math.max(most, Math.abs(values[k]));
  return most;
}

/**
 * Solves Ax = b for a matrix whose couplings are of order 1, and refines x while its residual falls.
 * @throws Error if the residual stays large.
 */
export function solveStencil(matrix: Stencil, b: Float64Array): { x: Float64Array; residual: number } {
  const dissection = dissect(matrix.nx, matrix.ny);
  const { order } = dissection;
  // Raising a pivot perturbs the matrix by this much, and lets rounding grow by its reciprocal: sqrt(ε) balances them.
  const factors = factorize(matrix, dissection, Math.sqrt(Number.EPSILON));
  const x = new Float64Array(b.length);
  const correction = new Float64Array(b.length);
  const scale = largest(b);
  let r = b;
  let residual = Number.POSITIVE_INFINITY;
  for (let turn = 0, falling = true; falling && residual > GOOD_RESIDUAL && turn <= MAX_REFINEMENTS; turn++) {
    for (let k = 0; k < b.length; k++) correction[k] = r[2 * order[k >> 1] + (k & 1)];
    substitute(factors, correction);
    for (let k = 0; k < b.length; k++) x[2 * order[k >> 1] + (k & 1)] += correction[k];
    r = residualOf(matrix, x, b);
    const next = largest(r) / scale;
    falling = next < residual / 2;
    residual = next;
  }
  if (residual <= WORST_RESIDUAL) return { x, residual };
  throw new Error(
    `the solve's residual stayed at ${residual.toExponential(1)} after refinement: the system is singular or nearly so; move k a little`,
  );
}
