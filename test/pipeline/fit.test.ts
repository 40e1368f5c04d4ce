import { expect, it } from "vitest";
import { affordsEcho } from "../../core/problems/open/cost.js";
import { checkFit } from "../../pipeline/shards/fit.js";
import { loadSweep } from "../../pipeline/sweep/load.js";
import { file } from "../support/files.js";

const MACHINE = { seconds: Number.POSITIVE_INFINITY, memory: 8e9, place: "this machine" };
const WORKER = { seconds: 45, memory: 1e9, place: "the worker", remedy: "deploy a larger one" };

it.each([
  [{ length: 1e9 }, MACHINE, /problem.length: .*: use a smaller length \(it is 1e9 times the height\)$/],
  [{ length: 1e9, cells: 1e5 }, MACHINE, /problem.length: /],
  [{ kind: "open", width: 1e9 }, MACHINE, /problem.width: .* the solver allows 6 GB: use a smaller width/],
  [{ kind: "open", width: 100, cells: 500 }, WORKER, /problem.width: .*, or deploy a larger one$/],
  [{ kind: "open", width: 2, cells: 2000 }, MACHINE, /problem.cells: .*: use fewer cells$/],
  [{ kind: "open", width: 10, cells: 1e4 }, MACHINE, /problem.cells: /],
  [{ digits: 200 }, WORKER, /: m: .*: use a smaller m or fewer digits, or deploy a larger one$/],
])("a job that is too large for %j blames the right field", ({ digits, ...fields }, capacity, message) => {
  const problem = { kind: "waveguide", k: 5, height: 1, cells: 64, source: { x: 0.5, y: 0.5 }, ...fields };
  const loaded = loadSweep(file({ m: digits ? 200 : 8, digits, problem }));
  expect(() => checkFit(loaded, capacity)).toThrow(message);
});

it("a long, thin domain that format 1 could solve still fits, without the echo", () => {
  const problem = { kind: "open", k: 30, height: 1, cells: 207, width: 30, source: { x: 0.3, y: 0.5 } };
  const loaded = loadSweep(file({ m: 8, problem }));
  // Format 1 planned 1.3785 GB for it.
  expect(() => checkFit(loaded, { ...MACHINE, memory: 1.3785e9 })).not.toThrow();
  expect(affordsEcho(problem)).toBe(false);
  for (const cells of [100, 850, 1000, 2100]) expect(affordsEcho({ ...problem, cells, width: 1 })).toBe(true);
});
