/** What `plan --target aws` promises, and what it refuses. */
import fc from "fast-check";
import { expect, it } from "vitest";
import { estimateRun, secondsToDrain } from "../../pipeline/cloud/bill.js";
import {
  AGGREGATOR,
  aggregationSeconds,
  DEFAULT_SIZING,
  planForLambda,
} from "../../pipeline/cloud/sizing.js";
import { loadSweep } from "../../pipeline/sweep/load.js";
import { file, gridSweep } from "../support/files.js";

/** Each shard goes to the worker that is free first. Five start at once, and another every 0.2 s. */
function simulate(shards, each, concurrency) {
  const free = Array.from({ length: concurrency }, (_, i) => (i < 5 ? 0 : 0.2 * (i - 4)));
  let end = 0;
  for (let shard = 0; shard < shards; shard++) {
    end = Math.min(...free) + each;
    free[free.indexOf(Math.min(...free))] = end;
  }
  return end;
}

it("the workers' time is that of a simulated ramp-up", () => {
  const each = fc.double({ min: 0.05, max: 90, noNaN: true });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 500 }), each, fc.integer({ min: 2, max: 300 }), (...run) => {
      expect(secondsToDrain(...run)).toBeCloseTo(simulate(...run), 2);
    }),
    { numRuns: 50 },
  );
});

it("a thousand workers do not finish a thousand shards in the time of one", () => {
  const plan = { shards: Array(1000).fill({ seconds: 15 }), jobs: 1000, seconds: 15_000, output: 1e6 };
  const { seconds } = estimateRun(plan, { ...DEFAULT_SIZING, concurrency: 1000 });
  // 30,000 s of work by 5 + 5t workers takes 108 s, and the last shards and the aggregator come on top.
  expect(seconds).toBeGreaterThan(108);
  expect(seconds).toBeLessThan(160);
});

it("the aggregator has time for 80,000 small shards", () => {
  const plan = { shards: Array(80_000), jobs: 160_000, output: 250e6 };
  expect(aggregationSeconds(plan)).toBeLessThan(AGGREGATOR.timeout / 2);
});

it("more shards than the aggregator can read are refused, unless it is `work` that aggregates", () => {
  const loaded = loadSweep(file(gridSweep(1400, { m: { from: 2, to: 200, step: 2 }, shardSeconds: 1e-9 })));
  expect(() => planForLambda(loaded, DEFAULT_SIZING)).toThrow(
    /aggregating 140,000 shards .* needs about \d+ s, and the aggregator function allows 720 s: .*shardSeconds/,
  );
  expect(planForLambda(loaded, { ...DEFAULT_SIZING, functions: false }).shards).toHaveLength(140_000);
});
