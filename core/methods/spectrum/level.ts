/**
 * The inner step of the exchange: n roots a_j, one between each two of n + 1 reference points s_i, such that
 * F_i = Σ_j log |(s_i - a_j)/(s_i + a_j)| is the same at all of them.
 *
 * A root may need to sit within 1e-30 of an isolated point. So the unknown is θ_j, the logarithm of the ratio of
 * its distances to its two neighbours: F is nearly linear in θ just where it is steepest in a.
 */

/** log(1 + e^x) */
function softplus(x: number): number {
  return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
}

/** Row i holds ∂F_i/∂θ_j, then -1 for the common level, then F_i. */
function linearize(points: Float64Array, theta: Float64Array): Float64Array[] {
  const n = theta.length;
  const rows = Array.from(points, () => new Float64Array(n + 2).fill(-1, n, n + 1));
  const products = new Float64Array(n + 1).fill(1);
  for (let j = 0; j < n; j++) {
    const gap = points[j + 1] - points[j];
    const [logLeft, logRight] = [-softplus(-theta[j]), -softplus(theta[j])];
    const [left, right] = [Math.exp(logLeft), Math.exp(logRight)];
    const root = points[j] + gap * left;
    const speed = gap * left * right;
    for (let i = 0; i <= n; i++) {
      const overSum = 1 / (points[i] + root);
      const row = rows[i];
      if (i === j || i === j + 1) {
        row[j] = (i === j ? right : -left) - speed * overSum;
        row[n + 1] += i === j ? logLeft : logRight;
        products[i] *= gap * overSum;
      } else {
        const offset = i < j ? points[j] - points[i] + gap * left : points[j + 1] - points[i] - gap * right;
        row[j] = speed / offset - speed * overSum;
        products[i] *= Math.abs(offset) * overSum;
      }
      // One logarithm serves many factors, as long as their product does not underflow.
      if (products[i] > 1e-200 && j < n - 1) continue;
      row[n + 1] += Math.log(products[i]);
      products[i] = 1;
    }
  }
  return rows;
}

/** Solves the system whose last column is the right-hand side, by elimination with partial pivoting, in place. */
function solve(rows: Float64Array[]): Float64Array {
  const size = rows.length;
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let i = k + 1; i < size; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    [rows[k], rows[best]] = [rows[best], rows[k]];
    const pivot = rows[k];
    for (let i = k + 1; i < size; i++) {
      const row = rows[i];
      const factor = row[k] / pivot[k];
      for (let j = k + 1; j <= size; j++) row[j] -= factor * pivot[j];
    }
  }
  const x = new Float64Array(size);
  for (let i = size - 1; i >= 0; i--) {
    let sum = rows[i][size];
    for (let j = i + 1; j < size; j++) sum -= rows[i][j] * x[j];
    x[i] = sum / rows[i][i];
  }
  return x;
}

function extremes(rows: readonly Float64Array[]): { top: number; spread: number } {
  const values = rows.map((row) => row[row.length - 1]);
  return { top: Math.max(...values), spread: Math.max(...values) - Math.min(...values) };
}

/** By damped Newton steps from the given roots. `level` is the common F. */
export function levelRoots(
  points: Float64Array,
  start: Float64Array,
): { roots: Float64Array; level: number } {
  let theta = start.map((root, j) => {
    const ratio = Math.max(root - points[j], 0) / Math.max(points[j + 1] - root, 0);
    return Math.min(Math.max(Math.log(ratio), -150), 150);
  });
  let rows = linearize(points, theta);
  let { top, spread } = extremes(rows);
  for (let turn = 0, moving = true; moving && turn < 200 && spread > 1e-12; turn++) {
    const correction = solve(rows);
    const from = theta;
    moving = false;
    for (let damping = 1; !moving && damping > 1e-6; damping /= 2) {
      const trial = from.map((value, j) => value - damping * correction[j]);
      rows = linearize(points, trial);
      const reached = extremes(rows);
      moving = reached.spread < spread;
      if (moving) [theta, top, spread] = [trial, reached.top, reached.spread];
      else if (spread < 1e-9) break; // What is left is rounding.
    }
  }
  const roots = theta.map((value, j) => {
    const nearer = (points[j + 1] - points[j]) / (1 + Math.exp(Math.abs(value)));
    return value < 0 ? points[j] + nearer : points[j + 1] - nearer;
  });
  return { roots, level: top };
}
