import fc from "fast-check";
import { expect, test } from "vitest";
import { designLayer } from "../../core/index.js";
import { ladderError, toLadder } from "../../core/layer/ladder.js";
import { evenM, intervalsWithStep } from "../support/numbers.js";

const PAPER = { negative: [-1e3, -1], positive: [1, 1e4] };

const design = (method, { step, ...intervals }, size) =>
  designLayer({ method, intervals, step, ...size }).layer;

/** The largest error at many points of each interval, crowded to its ends. */
function sampledError(layer) {
  const ladder = toLadder(layer);
  const along = ([low, high]) =>
    Array.from({ length: 4001 }, (_, i) => low * (high / low) ** (Math.sin((Math.PI * i) / 8000) ** 2));
  const points = [layer.negative, layer.positive].flatMap((interval) => (interval ? along(interval) : []));
  return Math.max(...points.map((z) => ladderError(ladder, z, layer.step)));
}

test.each([
  [10, 3.2e-2],
  [20, 3.3e-4],
  [30, 3.5e-6],
])("on the paper's intervals at m = %i it is 1.5 times the lower bound", (m, numpy) => {
  const { error, lowerBound } = design("minimax", PAPER, { m });
  expect(error).toBeLessThan(1.03 * numpy);
  expect(error / lowerBound).toBeCloseTo(1.5, 1);
});

test("it is never worse than Zolotarev's, nor better than the bound, and no sample exceeds its error", () => {
  fc.assert(
    fc.property(intervalsWithStep(8), evenM(24), (intervals, m) => {
      const layer = design("minimax", intervals, { m });
      expect(layer.error).toBeLessThanOrEqual(design("zolotarev", intervals, { m }).error);
      if (layer.atFloor) return;
      expect(layer.error).toBeGreaterThan(layer.lowerBound);
      expect(sampledError(layer)).toBeLessThan(layer.error * (1 + 1e-6) + 1e-14);
      expect(sampledError(layer)).toBeGreaterThan(0.99 * layer.error - 1e-14);
    }),
    { numRuns: 25 },
  );
});

test.each([
  [{ negative: [-3, -3], positive: [5, 4000] }, 2],
  [{ negative: [-3, -3], positive: [5, 5] }, 4],
  [{ positive: [5, 5], step: 0.1 }, 2],
  [PAPER, 200],
])("it serves %j at m = %i", (intervals, m) => {
  const layer = design("minimax", intervals, { m });
  expect(layer.dualSteps).toHaveLength(m / 2);
  expect(sampledError(layer)).toBeLessThan(design("zolotarev", intervals, { m }).error + 1e-14);
});

test("a tolerance can save a point on Zolotarev's layer", () => {
  const [ours, theirs] = ["minimax", "zolotarev"].map((method) => design(method, PAPER, { tolerance: 4e-6 }));
  expect([ours.m, theirs.m]).toEqual([30, 32]);
  expect(() => design("minimax", { positive: [1, 4] }, { tolerance: 1e-30 })).toThrow(/float64 floor/);
});
