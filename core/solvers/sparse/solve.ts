import { factorize, substitute } from "./factor.js";
import { residualOf, type Stencil } from "./stencil.js";

/** Residuals in the maximum norm, relative to the right-hand side's. */
const GOOD_RESIDUAL = 1e-14;
const WORST_RESIDUAL = 1e-10;
const MAX_REFINEMENTS = 12;

function addTo(x: Float64Array, correction: Float64Array): void {
  for (let k = 0; k < x.length; k++) x[k] += correction[k];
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
  // Raising a pivot perturbs the matrix by this much, and lets rounding grow by its reciprocal: sqrt(ε) balances them.
  const factors = factorize(matrix, Math.sqrt(Number.EPSILON));
  const x = new Float64Array(b.length);
  const scale = largest(b);
  let r = b;
  let residual = Number.POSITIVE_INFINITY;
  for (let turn = 0, falling = true; falling && residual > GOOD_RESIDUAL && turn <= MAX_REFINEMENTS; turn++) {
    addTo(x, substitute(factors, r));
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
