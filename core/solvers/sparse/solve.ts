import { dissect, type Front } from "./dissection.js";
import { type Factors, factorize } from "./factor.js";
import { residualOf, type Stencil } from "./stencil.js";

/** Residuals in the maximum norm, relative to the right-hand side's. */
const GOOD_RESIDUAL = 1e-14;
const WORST_RESIDUAL = 1e-10;
const MAX_REFINEMENTS = 12;

/** Copies a front's unknowns from x to `local`, or back. */
function exchange({ first, own, border }: Front, x: Float64Array, local: Float64Array, back: boolean): void {
  for (let k = 0; k < own + border.length; k++) {
    const at = 2 * (k < own ? first + k : border[k - own]);
    if (back) {
      x[at] = local[2 * k];
      x[at + 1] = local[2 * k + 1];
    } else {
      local[2 * k] = x[at];
      local[2 * k + 1] = x[at + 1];
    }
  }
}

/** Solves LDLᵀx = x in place, with x in the order of elimination. */
function substitute({ kernel, scratch, panels }: Factors, x: Float64Array): void {
  const local = kernel.heap.subarray(scratch);
  for (const [inOrder, solveFront] of [
    [panels, kernel.forwardFront],
    [panels.toReversed(), kernel.backFront],
  ] as const) {
    for (const { front, at } of inOrder) {
      exchange(front, x, local, false);
      solveFront(8 * at, front.own, front.border.length, 8 * scratch);
      exchange(front, x, local, true);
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
