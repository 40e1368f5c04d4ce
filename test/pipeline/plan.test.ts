import fc from "fast-check";
import { expect, it, vi } from "vitest";
import { DEFAULT_SIZING, planForLambda } from "../../pipeline/cloud/sizing.js";
import { batches } from "../../pipeline/jobs/cases.js";
import { planSweep } from "../../pipeline/shards/plan.js";
import { loadSweep } from "../../pipeline/sweep/load.js";
import { file, gridSweep, read, scratch, shipped } from "../support/files.js";
import { logUniform } from "../support/numbers.js";
import { sweepOf } from "../support/sweeps.js";

const SIZE = { seconds: 0.005, output: 1e9 };
const keysOf = (content, plan = planSweep) => plan(sweepOf(content), SIZE).shards.map(({ key }) => key);

it("puts every job in exactly one shard, in order, and keeps shards within twice their size", () => {
  const jobsOf = (sweep, from, to) =>
    [...batches(sweep, from, to)].flatMap(({ spec, m }) => m.map((each) => JSON.stringify([spec, each])));
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 40 }), logUniform(-4, -1), (cases, seconds) => {
      const sweep = sweepOf({
        ...gridSweep(cases),
        parts: [{ name: "a" }, { name: "b", m: [4, 2, 6], step: [0, 0.01] }],
      });
      const { shards, jobs } = planSweep(sweep, { seconds, output: 1e9 });
      expect(jobs).toBe(cases * 16);
      expect(shards.flatMap(({ from, to }) => jobsOf(sweep, from, to))).toEqual(jobsOf(sweep));
      expect(Math.max(...shards.map((shard) => shard.seconds))).toBeLessThanOrEqual(2 * seconds);
    }),
    { numRuns: 30 },
  );
});

it("keeps all but a few shards when a case is put in front", () => {
  const before = keysOf(gridSweep(1000));
  const edited = gridSweep(1000);
  edited.intervals.positive[1].from--;
  const after = new Set(keysOf(edited));
  expect(before.length).toBeGreaterThan(50);
  expect(before.filter((key) => !after.has(key)).length).toBeLessThan(5);
});

it("keys shards by their jobs, not by names", () => {
  const renamed = gridSweep(50, { name: "other" });
  renamed.intervals.name = "named";
  expect(keysOf(renamed)).toEqual(keysOf(gridSweep(50)));
  for (const change of [{ step: 0.001 }, { keepGrids: false }]) {
    expect(keysOf(gridSweep(50, change)).filter((key) => keysOf(gridSweep(50)).includes(key))).toEqual([]);
  }
});

it("shares no shard with other code", async () => {
  vi.resetModules();
  vi.doMock("#built/code-hash", () => ({ codeHash: "other" }));
  const other = await import("../../pipeline/shards/plan.js");
  const ours = keysOf(gridSweep(50));
  expect(keysOf(gridSweep(50), other.planSweep).filter((key) => ours.includes(key))).toEqual([]);
});

it("keys shards by the numbers in a speed file, however it is saved", () => {
  const dir = scratch();
  const problem = {
    kind: "waveguide",
    k: 5,
    height: 1,
    cells: 16,
    source: { x: 0.5, y: 0.5 },
    speed: "c.csv",
  };
  const keysWith = (text) => {
    file(text, "c.csv", dir);
    return planSweep(loadSweep(file({ m: 4, problem }, "sweep.yaml", dir)).sweep, SIZE).shards.map(
      ({ key }) => key,
    );
  };
  expect(keysWith("speed\r\n1\r\n0,5\r\n")).toEqual(keysWith("1\n0.5"));
  expect(keysWith("1\n0.51")).not.toEqual(keysWith("1\n0.5"));
});

it("refuses an open domain that a worker cannot hold", () => {
  const planAt = (cells) =>
    planForLambda(
      loadSweep(file(read(shipped("open-domain.yaml")).replace("cells: 400", `cells: ${cells}`))),
      DEFAULT_SIZING,
    );
  expect(planAt(800).jobs).toBe(8);
  expect(() => planAt(1600)).toThrow(
    /problem.cells: "auto" at m = 26 needs about .* GB of memory, and the worker function allows/,
  );
});
