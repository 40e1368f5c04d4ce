import { Decimal } from "decimal.js";
import fc from "fast-check";
import { expect, it } from "vitest";
import { designGrid, designPreciseGrid, partialFractions } from "../../core/index.js";
import { impedance, toLadder } from "../../core/layer/ladder.js";
import { roundingLevel } from "../../core/layer/max-error.js";
import { add, divide, subtract } from "../../core/solvers/complex.js";
import { distance, evenM, intervalsWithStep, reference, relative, rungsOf } from "../support/numbers.js";

const Big = Decimal.clone({ precision: 260 });
const numbers = (values) => values.map((pair) => pair.map(Number));
const allOf = (grid) => [
  grid.error,
  ...[grid.dualSteps, grid.primalSteps, grid.poles, grid.residues].flat(2),
];

it("has all 60 digits of mpmath's steps", () => {
  const [expected] = reference("grid-60-digits");
  const plain = (grid) =>
    rungsOf(grid)
      .flat()
      .map((text) => new Big(text).toString());
  expect(plain(designPreciseGrid({ ...expected, digits: 60 }))).toEqual(plain(expected));
});

it.each([
  [18, "1.147693979219545704352929212080162070264e-3"],
  [36, "3.289485675780601025953325158352052955001e-7"],
])("has 40 digits of the error at m = %i, as a golden-section search in mpmath finds it", (m, error) => {
  expect(designPreciseGrid({ negative: [-1e3, -1], positive: [1, 1e4], m, digits: 40 }).error).toBe(error);
});

// The errors in this file are good to about 14 digits, as the two above show.
it.each(reference("grids").filter(({ m }) => m <= 36))(
  "has mpmath's error for $negative and $positive at m = $m",
  (expected) => {
    expect(
      relative(Number(designPreciseGrid({ ...expected, digits: 18 }).error), expected.error),
    ).toBeLessThan(1e-13);
  },
);

it("has the closed form at m = 2 on [1, 4] to 200 digits", () => {
  // The roots have the product 2 and the sum t = 2^(5/4)·sqrt(3/2), so R = t/(z + 2), and the error is 1 - t/3 at the ends.
  const t = new Big(2).pow(1.25).times(new Big(1.5).sqrt());
  const grid = designPreciseGrid({ positive: [1, 4], m: 2, digits: 200 });
  const digits = (value) => new Big(value).toExponential(199);
  expect([grid.poles, grid.residues]).toEqual([[[digits(-2), "0"]], [[digits(t), "0"]]]);
  expect(grid.error).toBe(digits(Big.max(new Big(1).minus(t.div(3)), t.div(new Big(8).sqrt()).minus(1))));
});

it("agrees with the float64 route, and with itself at more digits", () => {
  fc.assert(
    fc.property(intervalsWithStep(10), evenM(24), (request, m) => {
      const [fast, short, long] = [
        designGrid({ ...request, m }),
        ...[20, 45].map((digits) => designPreciseGrid({ ...request, m, digits })),
      ];
      expect(distance(rungsOf(fast), numbers(rungsOf(short)))).toBeLessThan(1e-11);
      expect(Math.abs(fast.error - Number(short.error))).toBeLessThan(
        roundingLevel(request, m, request.step) + 1e-8 * fast.error,
      );
      const { poles, residues } = partialFractions(fast);
      expect(distance([...poles, ...residues], numbers([...short.poles, ...short.residues]))).toBeLessThan(
        1e-10,
      );
      const longer = allOf(long);
      for (const [i, text] of allOf(short).entries()) {
        // A part that is 1e-40 of the other is given as 0.
        if (text === "0")
          expect(Math.abs(longer[i])).toBeLessThanOrEqual(1e-40 * Math.abs(longer[i % 2 ? i + 1 : i - 1]));
        else
          expect(new Big(text).minus(longer[i]).abs().lte(new Big(longer[i]).abs().times(1e-19))).toBe(true);
      }
    }),
    { numRuns: 25 },
  );
});

it("goes on converging at the theorem's rate below the float64 floor", () => {
  for (const m of [40, 56]) {
    const { error, lowerBound, upperBound } = designPreciseGrid({
      negative: [-4, -1],
      positive: [1, 9],
      m,
      digits: 10,
    });
    expect([lowerBound < Number(error), Number(error) < upperBound, upperBound < 1e-16]).toEqual([
      true,
      true,
      true,
    ]);
  }
});

it("takes a tolerance below the float64 floor, if the digits can hold it", () => {
  const request = { positive: [1, 9], digits: 30 };
  const { m, error } = designPreciseGrid({ ...request, tolerance: 1e-25 });
  expect([Number(error) <= 1e-25, Number(designPreciseGrid({ ...request, m: m - 2 }).error) > 1e-25]).toEqual(
    [true, true],
  );
  expect(() => designPreciseGrid({ ...request, tolerance: 1e-40 })).toThrow(/too few/);
});

it("an ordinary grid's partial fractions sum to its impedance", () => {
  fc.assert(
    fc.property(intervalsWithStep(16), evenM(200), (request, m) => {
      const grid = designGrid({ ...request, m });
      const { poles, residues } = partialFractions(grid);
      const z = (request.negative ?? request.positive)[1];
      const sum = poles.map((pole, j) => divide(residues[j], subtract([z, 0], pole))).reduce(add);
      expect(distance([sum], [impedance(toLadder(grid), z)])).toBeLessThan(1e-8);
    }),
  );
});

it("has the partial fractions of a long ladder on a coarse lattice, and refuses those that it cannot confirm", () => {
  const grid = designGrid({
    negative: [-1, -0.1],
    positive: [1, 100],
    step: 1,
    m: 200,
    convention: "exp(-iwt)",
  });
  const { poles, residues } = partialFractions(grid);
  const sum = poles.map((pole, j) => divide(residues[j], subtract([1, 0], pole))).reduce(add);
  expect(distance([sum], [[1 / Math.sqrt(1.25), 0]])).toBeLessThan(1e-10);
  expect(() => partialFractions({ ...grid, method: "spectrum" })).toThrow(/cannot resolve/);
});
