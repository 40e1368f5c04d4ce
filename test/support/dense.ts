/** The finite-difference problems assembled node by node and solved by plain elimination: slow, and simple. */
import { add, divide, modulus, multiply, subtract } from "../../core/solvers/complex.js";

export function solveDense(matrix, right) {
  const rows = matrix.map((row, i) => [...row, right[i]]);
  const n = rows.length;
  for (let k = 0; k < n; k++) {
    let pivot = k;
    for (let i = k; i < n; i++) if (modulus(rows[i][k]) > modulus(rows[pivot][k])) pivot = i;
    [rows[k], rows[pivot]] = [rows[pivot], rows[k]];
    const used = rows[k].flatMap(([re, im], j) => (j >= k && (re !== 0 || im !== 0) ? [j] : []));
    for (let i = k + 1; i < n; i++) {
      const factor = divide(rows[i][k], rows[k][k]);
      if (factor[0] === 0 && factor[1] === 0) continue;
      for (const j of used) rows[i][j] = subtract(rows[i][j], multiply(factor, rows[k][j]));
    }
  }
  const x = new Array(n);
  for (let i = n - 1; i >= 0; i--) {
    let sum = rows[i][n];
    for (let j = i + 1; j < n; j++) sum = subtract(sum, multiply(rows[i][j], x[j]));
    x[i] = divide(sum, rows[i][i]);
  }
  return x;
}

/**
 * The unknowns of an axis of `cells` cells: each with its index (0 … cells inside), dual step, and the primal steps
 * to its two neighbours. `ends` is a layer's steps, "dirichlet" or "neumann"; a null step is a closed side.
 */
export function axisNodes(cells, h, ends) {
  const step = [h, 0];
  const nodes = [];
  for (let index = 1; index < cells; index++) nodes.push({ index, dual: step, below: step, above: step });
  const outward =
    ends === "dirichlet"
      ? []
      : ends === "neumann"
        ? [{ dual: [h / 2, 0], inner: step, outer: null }]
        : ends.dualSteps.map((dual, j) => ({
            dual: j === 0 ? add(dual, [h / 2, 0]) : dual,
            inner: j === 0 ? step : ends.primalSteps[j - 1],
            outer: ends.primalSteps[j],
          }));
  outward.forEach(({ dual, inner, outer }, j) => {
    nodes.unshift({ index: -j, dual, below: outer, above: inner });
    nodes.push({ index: cells + j, dual, below: inner, above: outer });
  });
  return nodes;
}

/** Solves c²Δu + k²u = δ, and gives u by the nodes' indices. */
export function solveHelmholtz({ xs, ys, k, source, speed = () => 1 }) {
  const size = xs.length * ys.length;
  const matrix = Array.from({ length: size }, () => new Array(size).fill([0, 0]));
  const right = new Array(size).fill([0, 0]);
  xs.forEach((x, i) => {
    ys.forEach((y, j) => {
      const at = i * ys.length + j;
      const c2 = [speed(x.index, y.index) ** 2, 0];
      matrix[at][at] = [k * k, 0];
      for (const [node, gap, present, offset] of [
        [x, x.below, i > 0, -ys.length],
        [x, x.above, i < xs.length - 1, ys.length],
        [y, y.below, j > 0, -1],
        [y, y.above, j < ys.length - 1, 1],
      ]) {
        if (gap === null) continue;
        const weight = divide(c2, multiply(node.dual, gap));
        matrix[at][at] = subtract(matrix[at][at], weight);
        if (present) matrix[at][at + offset] = weight;
      }
      if (x.index === source[0] && y.index === source[1])
        right[at] = divide([1, 0], multiply(x.dual, y.dual));
    });
  });
  const u = solveDense(matrix, right);
  return (ix, iy) =>
    ys.some(({ index }) => index === iy) ? u[(ix - xs[0].index) * ys.length + iy - ys[0].index] : [0, 0];
}

/** max |a - b| / max |scale| over the nodes 0 … nx by 0 … ny. */
export function relativeDifference(a, b, scale, nx, ny) {
  let difference = 0;
  let size = 0;
  for (let i = 0; i <= nx; i++) {
    for (let j = 0; j <= ny; j++) {
      difference = Math.max(difference, modulus(subtract(a(i, j), b(i, j))));
      size = Math.max(size, modulus(scale(i, j)));
    }
  }
  return difference / size;
}
