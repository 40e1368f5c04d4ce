import { expect, it } from "vitest";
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
