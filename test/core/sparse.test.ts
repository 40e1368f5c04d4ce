import fc from "fast-check";
import { expect, it } from "vitest";
import { PAPER_DOMAIN } from "../../bench/problems.js";
import { designGrid } from "../../core/index.js";
import { uniform } from "../../core/problems/medium.js";
import { meshOf } from "../../core/problems/open/domain.js";
import { solveOpen } from "../../core/problems/open/solve.js";
import { factorize, substitute } from "../../core/solvers/sparse/factor.js";
import { solveStencil } from "../../core/solvers/sparse/solve.js";

const side = fc.integer({ min: 1, max: 45 });
const thin = fc.tuple(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 300 }));
const shape = fc.oneof(
  fc.tuple(side, side),
  thin,
  thin.map(([a, b]) => [b, a]),
);

it("recovers a known solution on grids of any shape, and ignores couplings that lead off them", () => {
  fc.assert(
    fc.property(shape, fc.nat(1000), ([nx, ny], seed) => {
      const [diagonal, east, north, x] = [1, 2, 3, 4].map((n) =>
        Float64Array.from({ length: 2 * nx * ny }, (_, k) => Math.sin(seed + n * k * k)),
      );
      // Four couplings of at most √2 against a diagonal of at least 7: the condition number is under 12.
      for (let k = 0; k < diagonal.length; k += 2) diagonal[k] += 8;
      const b = new Float64Array(x.length);
      const add = (row, column, values, at) => {
        b[2 * row] += values[2 * at] * x[2 * column] - values[2 * at + 1] * x[2 * column + 1];
        b[2 * row + 1] += values[2 * at] * x[2 * column + 1] + values[2 * at + 1] * x[2 * column];
      };
      for (let node = 0; node < nx * ny; node++) {
        add(node, node, diagonal, node);
        if (node % nx > 0) add(node, node - 1, east, node - 1);
        if (node % nx < nx - 1) add(node, node + 1, east, node);
        if (node >= nx) add(node, node - nx, north, node - nx);
        if (node < nx * (ny - 1)) add(node, node + nx, north, node);
      }
      const matrix = { nx, ny, diagonal, east, north };
      const error = (found) => Math.max(...found.map((part, k) => Math.abs(part - x[k])));
      // Refinement would hide slightly wrong factors, so they are also tested alone.
      const unrefined = b.slice();
      substitute(factorize(matrix, 1e-8), unrefined);
      expect(error(unrefined)).toBeLessThan(1e-13);
      expect(error(solveStencil(matrix, b).x)).toBeLessThan(1e-13);
    }),
    { numRuns: 60 },
  );
});

it("solves at a wavenumber at which nested pieces of the grid resonate together", () => {
  // (kh)² = 4 - 2cos(π/2) - 2cos(π/4) is a Dirichlet eigenvalue of many pieces, whose last pivots are then zero.
  const [cells, kh] = [40, Math.sqrt(4 - Math.SQRT2)];
  const mesh = meshOf({ ...PAPER_DOMAIN, cells, k: kh * cells, speed: uniform(1) });
  const layer = designGrid({
    negative: [-(kh * kh) * cells * cells, -1],
    positive: [1, 4 * cells * cells],
    m: 20,
    step: 1 / cells,
  });
  expect(solveOpen(mesh, layer).residual).toBeLessThan(1e-14);
});
