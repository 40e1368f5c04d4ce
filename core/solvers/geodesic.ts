/** Levenberg–Marquardt with geodesic acceleration (Transtrum and Sethna), for narrow curved valleys. */
import { solveDefinite } from "./cholesky.js";

/** The Jacobian J at a point, by the two things that a step needs of it. */
export interface Linearisation {
  /** JᵀJ, row after row. Only the lower triangle is read. */
  readonly normal: Float64Array;
  /** Jᵀr. */
  transposed(r: Float64Array): Float64Array;
}

export interface LeastSquares {
  residuals(x: Float64Array): Float64Array;
  /** Default: by forward differences. */
  linearise?(x: Float64Array): Linearisation;
}

export interface Fit {
  readonly x: Float64Array;
  /** The residuals' 2-norm. */
  readonly norm: number;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function byDifferences({ residuals }: LeastSquares, x: Float64Array, r: Float64Array): Linearisation {
  const h = 1e-6;
  const columns = Array.from(x, (value, k) => {
    const column = residuals(x.with(k, value + h));
    for (let i = 0; i < r.length; i++) column[i] = (column[i] - r[i]) / h;
    return column;
  });
  return {
    normal: Float64Array.from(columns.flatMap((a, i) => columns.map((b, j) => (j > i ? 0 : dot(a, b))))),
    transposed: (other) => Float64Array.from(columns, (column) => dot(column, other)),
  };
}

/** Solves (A + damping·I)x = -b. If rounding has left that indefinite, x is NaN. */
function solveDamped(a: Float64Array, damping: number, b: Float64Array): Float64Array {
  const [damped, x] = [a.slice(), b.map((value) => -value)];
  for (let i = 0; i < a.length; i += b.length + 1) damped[i] += damping;
  return solveDefinite(damped, x) ? x : x.fill(Number.NaN);
}

/** The fraction of a step over which the second derivative along it is taken. */
const PROBE = 0.1;
/** The unknowns are logarithms, or of their scale: no step is longer than this. */
const LONGEST = 3;
/** The search ends when a tenth of its steps gains less than this fraction. */
const STALL = 0.005;

/** A local minimum of the residuals' norm, or where `steps` steps towards it end. It is never worse than the start. */
export function minimise(problem: LeastSquares, start: Float64Array, steps: number): Fit {
  let x = start;
  let r = problem.residuals(x);
  const norms = [Math.sqrt(dot(r, r))];
  let damping = norms[0] ** 2;
  for (let count = 0; count < steps; count++) {
    const norm = norms[count];
    if (norm > (1 - STALL) * norms[count - Math.ceil(steps / 10)]) break;
    const { normal, transposed } = problem.linearise?.(x) ?? byDifferences(problem, x, r);
    const gradient = transposed(r);
    for (let tries = 0; tries < 30 && norms.length === count + 1; tries++, damping *= 2) {
      const velocity = solveDamped(normal, damping, gradient);
      const speed = Math.sqrt(dot(velocity, velocity));
      if (!(speed <= LONGEST)) continue;
      // Jᵀr'' along the velocity v, from r(x + hv) = r + hJv + h²r''/2 and JᵀJv = -Jᵀr - damping·v.
      const probed = transposed(problem.residuals(x.map((value, i) => value + PROBE * velocity[i])));
      const bend = probed.map(
        (value, i) => (2 / PROBE) * ((value - gradient[i]) / PROBE + gradient[i] + damping * velocity[i]),
      );
      const acceleration = solveDamped(normal, damping, bend);
      if (!(Math.sqrt(dot(acceleration, acceleration)) <= speed)) continue;
      const next = x.map((value, i) => value + velocity[i] + acceleration[i] / 2);
      const residuals = problem.residuals(next);
      const reached = Math.sqrt(dot(residuals, residuals));
      if (!(reached < norm)) continue;
      [x, r] = [next, residuals];
      norms.push(reached);
      damping /= 6;
    }
    if (norms.length === count + 1) break;
  }
  return { x, norm: norms[norms.length - 1] };
}
