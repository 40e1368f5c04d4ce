import { expect, it, vi } from "vitest";
import { designGrid } from "../../core/index.js";
import { decimalLadder } from "../../core/layer/euclid.js";
import { mapToLattice } from "../../core/layer/recurrences.js";
import { distance, reference, rungsOf } from "../support/numbers.js";

vi.mock("../../core/layer/recurrences.js", { spy: true });
vi.mock("../../core/layer/euclid.js", { spy: true });

const expected = reference("grids").find(({ m, step }) => m === 36 && step > 0);

it("leaves sound steps alone", () => {
  for (const request of reference("grids")) designGrid(request);
  expect(decimalLadder).not.toHaveBeenCalled();
});

it.each([
  ["lose six digits", 1 + 1e-10],
  ["divide by zero", Number.NaN],
])("recomputes in decimal when the recurrences %s", async (_, factor) => {
  const actual = await vi.importActual("../../core/layer/recurrences.js");
  vi.mocked(mapToLattice).mockImplementationOnce((ladder, step) =>
    actual.mapToLattice(ladder, step).map((part, k) => (k === 6 ? part * factor : part)),
  );
  const grid = designGrid(expected);
  expect(distance(rungsOf(grid), rungsOf(expected))).toBeLessThan(1e-13);
  expect(grid.error).toBeCloseTo(expected.error, 14);
});
