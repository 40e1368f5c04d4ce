import fc from "fast-check";
import { expect, test } from "vitest";
import { add, divide, modulus, multiply, subtract } from "../../core/solvers/complex.js";
import { nearNullVector, solveLeastSquares } from "../../core/solvers/householder.js";
import { solveDense } from "../support/dense.js";
import { distance } from "../support/numbers.js";

/** Columns of unit-sized entries that follow no pattern. */
function scattered(seed, count, rows) {
  const noise = (i) => Math.sin(seed + 7.1 * i * i);
  return Array.from({ length: count }, (_, j) =>
    Array.from({ length: rows }, (_, i) => [noise(2 * (j * rows + i)), noise(2 * (j * rows + i) + 1)]),
  );
}

const flat = (column) => Float64Array.from(column.flat());
const pairs = (x) => Array.from({ length: x.length / 2 }, (_, i) => [x[2 * i], x[2 * i + 1]]);
const inner = (a, b) => a.map(([re, im], i) => multiply([re, -im], b[i])).reduce(add);
const sizes = fc.tuple(fc.integer({ min: 0, max: 1e4 }), fc.integer({ min: 1, max: 7 }));

test("least squares solves the normal equations", () => {
  fc.assert(
    fc.property(sizes, ([seed, count]) => {
      const [b, ...a] = scattered(seed, count + 1, 2 * count + 5);
      const expected = solveDense(
        a.map((row) => a.map((column) => inner(row, column))),
        a.map((row) => inner(row, b)),
      );
      expect(distance(pairs(solveLeastSquares(a.map(flat), flat(b))), expected)).toBeLessThan(1e-11);
    }),
  );
});

test("a column that is a combination of the others is found, whatever their scales", () => {
  fc.assert(
    fc.property(sizes, ([seed, count]) => {
      const a = scattered(seed, count, 2 * count + 5).map((column, j) =>
        column.map((value) => multiply(value, [100 ** j, 0])),
      );
      const shares = a.map((_, j) => [100 ** -j, 0.5 * 100 ** -j]);
      const sum = a[0].map((_, i) => a.map((column, j) => multiply(column[i], shares[j])).reduce(add));
      const [last, ...x] = pairs(nearNullVector([sum, ...a].map(flat)));
      for (const [j, share] of shares.entries())
        expect(modulus(subtract(divide(x[j], multiply(last, share)), [-1, 0]))).toBeLessThan(1e-12);
    }),
  );
});
