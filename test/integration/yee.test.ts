/** A CPML in a solver for Maxwell's equations in 2-D that shares nothing with ours: Hz, Ex and Ey on a Yee grid. */
import { expect, test } from "vitest";
import { cpmlAxis, designLayer } from "../../core/index.js";
import { signalAt } from "../../core/problems/pulse/signal.js";

const [CELLS, DT, FREQUENCY, STEPS] = [24, 0.7, 0.025, 300];

/** Yields Ex and Ey of the interior after each step, from a dipole along x. */
function* fields({ dual, primal, origin }, epsilonAt) {
  const n = dual.a.length;
  const grid = () => Array.from({ length: n + 1 }, () => new Float64Array(n + 1));
  const [hz, ex, ey, ...psi] = Array.from({ length: 7 }, grid);
  const stretched = (side, at, memory, i, j, difference) => {
    memory[i][j] = side.b[at] * memory[i][j] + side.a[at] * difference;
    return difference / side.kappa[at] + memory[i][j];
  };
  // Gap i lies before node i. The nodes -1 and n are a metal's: n's entries stay 0.
  for (let t = 0; t < STEPS; t++) {
    for (let i = 0; i <= n; i++)
      for (let j = 0; j <= n; j++)
        hz[i][j] +=
          DT * stretched(primal, j, psi[0], i, j, ex[i][j] - (j && ex[i][j - 1])) -
          DT * stretched(primal, i, psi[1], i, j, ey[i][j] - (i && ey[i - 1][j]));
    for (let i = 0; i <= n; i++)
      for (let j = 0; j <= n; j++) {
        if (j < n)
          ex[i][j] +=
            (DT / epsilonAt(j - origin)) * stretched(dual, j, psi[2], i, j, hz[i][j + 1] - hz[i][j]);
        if (i < n)
          ey[i][j] -=
            (DT / epsilonAt(j - origin - 0.5)) * stretched(dual, i, psi[3], i, j, hz[i + 1][j] - hz[i][j]);
      }
    ex[origin + 8][origin + 12] += signalAt([FREQUENCY * DT, FREQUENCY * DT], t);
    const inner = (field) =>
      field.slice(origin + 1, origin + CELLS + 1).map((line) => line.slice(origin + 1, origin + CELLS + 1));
    yield [...inner(ex), ...inner(ey)];
  }
}

test("a slab's TE field echoes as estimated", () => {
  const problem = {
    kind: "open",
    field: "maxwell",
    timeStep: DT,
    frequency: FREQUENCY,
    size: CELLS,
    speed: [1, 0.5, 1],
  };
  const { layer } = designLayer({ problem, step: 1, clearance: 7, points: 5 });
  const margin = Math.ceil((STEPS * DT) / 2);
  const plain = (count) => ({
    kappa: new Array(count).fill(1),
    a: new Array(count).fill(0),
    b: new Array(count).fill(0),
  });
  const nodes = CELLS + 1 + 2 * margin;
  const slab = (y) => (Math.abs(y - 12) < 4.2 ? 4 : 1);
  const truth = fields({ dual: plain(nodes), primal: plain(nodes + 1), origin: margin }, slab);
  let [error, peak] = [0, 0];
  for (const ours of fields(cpmlAxis(layer, { cells: CELLS }), slab))
    truth.next().value.forEach((line, i) => {
      line.forEach((value, j) => {
        error = Math.max(error, Math.abs(ours[i][j] - value));
        if ([i % CELLS, j].some((at) => at === 0 || at === CELLS - 1)) peak = Math.max(peak, Math.abs(value));
      });
    });
  expect(Math.abs(Math.log(error / peak / layer.error))).toBeLessThan(Math.log(5));
});
