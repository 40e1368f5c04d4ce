import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { enclose } from "../../core/grid/intervals.js";
import { toLadder } from "../../core/grid/ladder.js";
import { designGrid } from "../../core/index.js";
import { fourier } from "../../core/waveguide/fourier.js";
import { modesOf } from "../../core/waveguide/modes.js";
import { validateWaveguide } from "../../core/waveguide/validate.js";
import { axisNodes, relativeDifference, solveHelmholtz } from "../support/dense.js";
import { evenM, reference, relative, uniform } from "../support/numbers.js";

const step = Math.PI / 512;
const PAPER = {
  k: 50,
  height: Math.PI,
  cells: 512,
  length: Math.PI,
  source: { x: 511 * step, y: 50 * step },
};

describe("the paper's waveguide", () => {
  const modes = modesOf(PAPER);

  it.each(reference("waveguide"))("matches SciPy with $intervals intervals at m = $m", (expected) => {
    const intervals = expected.intervals === "auto" ? enclose(modes.eigenvalues) : expected;
    const errors = validateWaveguide(
      PAPER,
      modes,
      toLadder(designGrid({ ...intervals, m: expected.m, step })),
    );
    expect(relative(errors.domainError, expected.domainError)).toBeLessThan(1e-3);
    expect(relative(errors.exactError, expected.exactError)).toBeLessThan(1e-3);
  });

  it("stalls with a layer made for the continuous impedance", () => {
    const { exactError } = validateWaveguide(
      PAPER,
      modes,
      toLadder(designGrid({ ...enclose(modes.eigenvalues), m: 36 })),
    );
    expect(exactError).toBeGreaterThan(1e-3);
  });
});

describe("a small guide", () => {
  it("has the errors of a dense solve of the assembled system", () => {
    const whole = (min, max) => fc.integer({ min, max });
    fc.assert(
      fc.property(
        whole(3, 9),
        whole(1, 7),
        whole(0, 99),
        whole(0, 99),
        uniform(0.21, 1.9),
        evenM(4),
        (cells, columns, sx, sy, kh, m) => {
          const h = 0.3;
          const source = [sx % (columns + 1), 1 + (sy % (cells - 1))];
          const guide = {
            k: kh / h,
            height: cells * h,
            cells,
            length: columns * h,
            source: { x: source[0] * h, y: source[1] * h },
          };
          const modes = modesOf(guide);
          const spectrum = enclose(modes.eigenvalues);
          const layer = designGrid({ negative: [-30, -1], positive: [1, 40], m, step: h });
          const solve = (length, ends) =>
            solveHelmholtz({
              xs: axisNodes(length, h, ends),
              ys: axisNodes(cells, h, "dirichlet"),
              k: guide.k,
              source,
            });
          const short = solve(columns, layer);
          const endless = solve(columns, designGrid({ ...spectrum, m: 32, step: h }));

          const errors = validateWaveguide(guide, modes, toLadder(layer));
          const domainError = relativeDifference(short, solve(2 * columns, layer), short, columns, cells);
          expect(Math.abs(errors.domainError - domainError)).toBeLessThan(1e-11);
          // The stand-in for the endless lattice is a thick layer, good to about 1e-11.
          expect(
            Math.abs(errors.exactError - relativeDifference(short, endless, endless, columns, cells)),
          ).toBeLessThan(1e-9);
        },
      ),
      { numRuns: 30 },
    );
  });
});

it.each([4, 6, 16, 30, 202])("the Fourier transform of size %i is the plain sum", (size) => {
  const data = Float64Array.from({ length: 2 * size }, (_, i) => Math.sin(i * i));
  const out = new Float64Array(2 * size);
  fourier(size)(out, data);
  for (let j = 0; j < size; j++) {
    let [re, im] = [0, 0];
    for (let k = 0; k < size; k++) {
      const angle = (-2 * Math.PI * ((j * k) % size)) / size;
      re += data[2 * k] * Math.cos(angle) - data[2 * k + 1] * Math.sin(angle);
      im += data[2 * k] * Math.sin(angle) + data[2 * k + 1] * Math.cos(angle);
    }
    expect(Math.hypot(out[2 * j] - re, out[2 * j + 1] - im)).toBeLessThan(4 * size * Number.EPSILON);
  }
});
