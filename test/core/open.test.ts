import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { PAPER_DOMAIN } from "../../bench/problems.js";
import { appendLayer, designGrid } from "../../core/index.js";
import { enclose } from "../../core/layer/intervals.js";
import { speedsOnGrid, uniform as uniformMedium } from "../../core/problems/medium.js";
import { edgeSpectrum, meshOf } from "../../core/problems/open/domain.js";
import { liftedSpectrum, solveOpen, validateOpen } from "../../core/problems/open/solve.js";
import { add, modulus, multiply, subtract } from "../../core/solvers/complex.js";
import { solveStencil } from "../../core/solvers/sparse/solve.js";
import { axisNodes, relativeDifference, solveHelmholtz } from "../support/dense.js";
import { distance, evenM, reference, relative, uniform } from "../support/numbers.js";

const valueAt =
  ({ nx, values, margin }) =>
  (i, j) => {
    const at = 2 * ((j + margin[1]) * nx + i + margin[0]);
    return [values[at], values[at + 1]];
  };

describe("the paper's open domain", () => {
  const mesh = meshOf(PAPER_DOMAIN);

  it.each(reference("open"))("matches SciPy at m = $m", (expected) => {
    const { domainError, residual } = validateOpen(mesh, 40, designGrid({ ...expected, step: mesh.step }));
    expect(relative(domainError, expected.domainError)).toBeLessThan(0.01);
    expect(residual).toBeLessThan(1e-13);
  });

  it("has the true edge operator's spectrum", () => {
    const { negative, positive } = enclose(edgeSpectrum(mesh));
    expect([negative[0], positive[1]].map((z) => Number(z.toPrecision(3)))).toEqual([-2.86e4, 6.26e5]);
  });
});

it("converges to the Hankel function at second order", () => {
  // (i/4)·H₀⁽²⁾(8) = (Y₀(8) + i·J₀(8))/4, from Abramowitz and Stegun's table 9.1.
  const exact = [0.2235214894 / 4, 0.171650807137554 / 4];
  const errors = [50, 100, 200].map((cells) => {
    const mesh = meshOf({
      k: 20,
      width: 1,
      height: 1,
      cells,
      inset: 0.1,
      speed: uniformMedium(1),
      source: { x: 0.3, y: 0.5 },
    });
    const field = solveOpen(mesh, designGrid({ ...enclose(edgeSpectrum(mesh)), m: 28, step: mesh.step }));
    return distance([valueAt(field)(0.7 * cells, cells / 2)], [exact]);
  });
  expect(errors[2]).toBeLessThan(3.5e-3);
  for (const i of [0, 1]) expect(Math.log2(errors[i] / errors[i + 1])).toBeCloseTo(2, 1);
});

it.each([0.1, 2, 5])("converges with automatic intervals on a domain of under a wavelength, k = %f", (k) => {
  const mesh = meshOf({
    k,
    width: 1,
    height: 1,
    cells: 40,
    inset: 0.1,
    speed: uniformMedium(1),
    source: { x: 0.5, y: 0.5 },
  });
  expect(
    validateOpen(mesh, 4, designGrid({ ...enclose(edgeSpectrum(mesh)), m: 48, step: mesh.step })).domainError,
  ).toBeLessThan(1e-6);
});

it("has the field of a dense solve on small random media, square or not", () => {
  const size = fc.integer({ min: 1, max: 13 });
  const speeds = fc.array(uniform(0.6, 2), { minLength: 196, maxLength: 196 });
  fc.assert(
    fc.property(
      size,
      size,
      fc.nat(),
      fc.nat(),
      uniform(1, 11),
      evenM(8),
      speeds,
      (nx, ny, i, j, k, m, all) => {
        const mesh = {
          nx,
          ny,
          k,
          step: 0.1,
          speeds: Float64Array.from(all.slice(0, (nx + 1) * (ny + 1))),
          source: [i % (nx + 1), j % (ny + 1)],
        };
        const layer = designGrid({ negative: [-300, -5], positive: [5, 400], m, step: 0.1 });
        const clamp = (index, last) => Math.min(Math.max(index, 0), last);
        const speed = (x, y) => mesh.speeds[clamp(y, ny) * (nx + 1) + clamp(x, nx)];
        const dense = solveHelmholtz({
          xs: axisNodes(nx, 0.1, layer),
          ys: axisNodes(ny, 0.1, layer),
          k,
          source: mesh.source,
          speed,
        });
        expect(relativeDifference(valueAt(solveOpen(mesh, layer)), dense, dense, nx, ny)).toBeLessThan(1e-12);
      },
    ),
    { numRuns: 40 },
  );
});

describe("the sparse solver", () => {
  const stencil = (nx, ny, diagonal) => {
    const constant = (re) => Float64Array.from({ length: 2 * nx * ny }, (_, k) => (k % 2 ? 0 : re));
    return { nx, ny, diagonal: constant(diagonal), east: constant(1), north: constant(1) };
  };
  const load = (nx, ny) => new Float64Array(2 * nx * ny).fill(1, 0, 1);

  it("refines its way past pivots that are exactly zero", () => {
    // A path of an even number of nodes with a zero diagonal is regular: x₂ = 1, x₄ = -1, and so on.
    const { x } = solveStencil(stencil(40, 1, 0), load(40, 1));
    x.forEach((part, k) => {
      expect(part).toBeCloseTo(k % 8 === 2 ? 1 : k % 8 === 6 ? -1 : 0, 12);
    });
  });

  it("fails clearly on a singular system", () => {
    expect(() => solveStencil(stencil(21, 21, 0), load(21, 21))).toThrow(/residual stayed at .* singular/);
  });
});

it("the layer lifts an edge's eigenvalues into the upper half-plane, and they have the operator's traces", () => {
  const [cells, k, step] = [60, 30, 1 / 60];
  const layer = designGrid({ negative: [-900, -10], positive: [10, 14000], m: 14, step });
  const eigenvalues = liftedSpectrum(new Float64Array(cells + 1).fill(1), k, step, layer);
  const { lower, diagonal, upper } = appendLayer(layer, { cells });
  const ofD2 = eigenvalues.map((z) => subtract([-k * k, 0], z));
  const squares = [
    ...diagonal.map((d) => multiply(d, d)),
    ...lower.map((l, i) => multiply([2, 0], multiply(l, upper[i]))),
  ];
  expect(
    distance(
      [ofD2.reduce(add), ofD2.map((z) => multiply(z, z)).reduce(add)],
      [diagonal.reduce(add), squares.reduce(add)],
    ),
  ).toBeLessThan(1e-10);
  expect(eigenvalues.every((z) => z[1] > -1e-6 * modulus(z))).toBe(true);
});

describe("a medium", () => {
  it("gives a node on a region's edge to the region, and an overlap to the later one", () => {
    const regions = [
      { y: [0.3, 0.6], value: 2 },
      { y: [0.6, 0.7], value: 3 },
    ];
    expect([...speedsOnGrid({ background: 1, regions }, 0, 8, 0.1)]).toEqual([1, 1, 1, 2, 2, 2, 3, 3, 1]);
  });

  it("is linear between samples, and jumps at a y that is given twice", () => {
    expect([...speedsOnGrid({ columns: 2, values: [1, 3, 5, 7] }, 2, 2, 1)]).toEqual([
      1, 2, 3, 3, 4, 5, 5, 6, 7,
    ]);
    expect([...speedsOnGrid({ columns: 1, values: [1, 2, 5, 5], y: [0, 2, 2, 4] }, 0, 4, 1)]).toEqual([
      1, 1.5, 5, 5, 5,
    ]);
  });
});
