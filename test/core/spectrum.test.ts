import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { PAPER_GUIDE } from "../../bench/problems.js";
import { designGrid } from "../../core/index.js";
import { enclose } from "../../core/layer/intervals.js";
import { ladderError, toLadder } from "../../core/layer/ladder.js";
import { minimaxRoots } from "../../core/methods/spectrum/minimax.js";
import { eigenvaluesOf } from "../../core/problems/cross-section.js";
import { evenM, logUniform, relative } from "../support/numbers.js";

const guide = { spectrum: eigenvaluesOf(PAPER_GUIDE), step: Math.PI / 512 };
const neumann = {
  spectrum: Array.from({ length: 150 }, (_, j) => 4 * 150 ** 2 * Math.sin((j * Math.PI) / 300) ** 2 - 225),
  step: 1 / 150,
};
const errorAt = (spectrum, grid) =>
  Math.max(...[...spectrum].map((z) => ladderError(toLadder(grid), z, grid.step)));
const spectra = (maxLength) =>
  fc.array(
    fc.tuple(fc.constantFrom(-1, 1, 1), logUniform(-4, 6)).map(([sign, size]) => sign * size),
    { minLength: 1, maxLength, size: "max" },
  );

describe("the discrete minimax", () => {
  // Both columns of figures were computed without pmlsweep.
  it.each([
    [12, 2.9e-3, 8.6e-3, guide],
    [20, 1.2e-5, 2.3e-5, guide],
    [28, 2.5e-8, 4.5e-8, guide],
    [36, 3.3e-11, 6.0e-11, guide],
    [12, 8.7e-4, 1.1e-3, neumann],
    [16, 1.3e-5, 1.9e-5, neumann],
    [20, 1.1e-7, 3.2e-7, neumann],
    [24, 3.9e-10, 1.2e-9, neumann],
  ])("at m = %i is within 10%% of %f, and beats RKFIT's %f", (m, minimax, rkfit, request) => {
    const grid = designGrid({ ...request, m });
    expect(grid.error).toBe(errorAt(request.spectrum, grid));
    expect(relative(grid.error, minimax)).toBeLessThan(0.1);
    expect(grid.error).toBeLessThan(rkfit);
  });

  it("is optimal: the largest value is reached with alternating signs at one more point than there are roots", () => {
    fc.assert(
      fc.property(
        fc.uniqueArray(logUniform(0, 5), { minLength: 30, maxLength: 200 }),
        fc.integer({ min: 1, max: 8 }),
        (values, count) => {
          const points = Float64Array.from(values).sort();
          const { roots } = minimaxRoots(points, count);
          const reflections = [...points].map((s) =>
            roots.reduce((product, a) => (product * (s - a)) / (s + a), 1),
          );
          const top = Math.max(...reflections.map(Math.abs));
          const signs = reflections.filter((r) => Math.abs(r) > (1 - 1e-5) * top).map(Math.sign);
          expect(signs.filter((sign, i) => sign !== signs[i - 1])).toHaveLength(count + 1);
        },
      ),
    );
  });

  it("is never worse on the eigenvalues than the interval design", () => {
    fc.assert(
      fc.property(spectra(80), evenM(60), (spectrum, m) => {
        const intervals = designGrid({ ...enclose(Float64Array.from(spectrum).sort()), m });
        expect(designGrid({ spectrum, m }).error).toBeLessThanOrEqual(errorAt(spectrum, intervals));
      }),
    );
  });

  it("is exact to rounding once m reaches the number of distinct eigenvalues", () => {
    fc.assert(
      fc.property(
        spectra(40),
        fc.constantFrom(0, 2, 10),
        fc.constantFrom(0, 1e-3),
        (distinct, spare, step) => {
          const m = 2 * Math.ceil(distinct.length / 2) + spare;
          expect(designGrid({ spectrum: [...distinct, ...distinct], m, step }).error).toBeLessThan(
            128 * Number.EPSILON,
          );
        },
      ),
    );
  });

  it.each([1e-9, -1e-9])("pays no more than one point for an eigenvalue at %f", (z) => {
    expect(designGrid({ ...guide, spectrum: [...guide.spectrum, z], m: 30 }).error).toBeLessThan(
      designGrid({ ...guide, m: 28 }).error,
    );
  });

  it("refuses a mode at cut-off, by its index", () => {
    expect(() => designGrid({ spectrum: [1, 0], m: 2 })).toThrow(/spectrum\[1\]: .*cut-off/);
  });
});

describe("a tolerance", () => {
  it("takes the smallest m that meets it", () => {
    fc.assert(
      fc.property(
        logUniform(-11, -0.5),
        fc.constantFrom(guide, { negative: [-1e3, -1], positive: [1, 1e4] }),
        (tolerance, request) => {
          const { m, error } = designGrid({ ...request, tolerance });
          expect(error).toBeLessThanOrEqual(tolerance);
          expect(designGrid({ ...request, m: m - 2 }).error).toBeGreaterThan(tolerance);
        },
      ),
      { numRuns: 20 },
    );
  });

  it("says why none can", () => {
    expect(() => designGrid({ positive: [1, 1e4], tolerance: 1e-18 })).toThrow(
      /no layer meets 1e-18: the best is .* float64/,
    );
    expect(() => designGrid({ negative: [-1e20, -1e-20], positive: [1e-20, 1e20], tolerance: 1e-9 })).toThrow(
      /at m = 200, and m is at most 200/,
    );
  });
});

it("meets a tolerance on a long spectrum with the fewest points, and measures the error on all of it", () => {
  const spectrum = eigenvaluesOf({ ...PAPER_GUIDE, cells: 30_000 });
  const request = { spectrum, step: Math.PI / 30_000 };
  const grid = designGrid({ ...request, tolerance: 1e-5 });
  const ladder = toLadder(grid);
  expect(grid.error).toBe(Math.max(...spectrum.map((z) => ladderError(ladder, z, grid.step))));
  expect([grid.error <= 1e-5, designGrid({ ...request, m: grid.m - 2 }).error <= 1e-5]).toEqual([
    true,
    false,
  ]);
});

it("recommends digits past the floor only to the method that takes them", () => {
  expect(() => designGrid({ spectrum: [-4, -1, 3, 90], tolerance: 1e-18 })).toThrow(/is the float64 floor$/);
  expect(() => designGrid({ positive: [3, 90], tolerance: 1e-18 })).toThrow(/only digits can pass$/);
});
