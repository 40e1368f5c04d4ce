/** One job: design the layer, and validate it if the case has a problem. */
import { designGrid } from "../../core/grid/design.js";
import { covers, enclose, type Intervals } from "../../core/grid/intervals.js";
import { toLadder } from "../../core/grid/ladder.js";
import { modesOf } from "../../core/waveguide/modes.js";
import { validateWaveguide } from "../../core/waveguide/validate.js";
import { messageOf } from "../errors.js";
import type { CaseSpec } from "./cases.js";
import { type FailedResult, type OkResult, type Result, SOLVE_FLOOR } from "./row.js";

function solve({ intervals, step, problem, keepGrids }: CaseSpec, m: number): OkResult {
  const modes = problem && modesOf(problem);
  const spectrum = modes && enclose(modes.eigenvalues);
  const grid = designGrid({ ...(intervals === "auto" ? spectrum : intervals), m, step });
  const { dualSteps, primalSteps, ...fields } = grid;
  const steps = keepGrids ? { dualSteps, primalSteps } : undefined;
  if (!problem || !modes) return { status: "ok", ...fields, ...steps };

  const errors = validateWaveguide(problem, modes, toLadder(grid));
  const covered = covers(grid, spectrum as Intervals);
  const atFloor = errors.exactError < SOLVE_FLOOR || (covered && grid.atFloor);
  const { k, cells } = problem;
  return { status: "ok", ...fields, k, cells, validation: { ...errors, covered, atFloor }, ...steps };
}

export function failure({ problem }: CaseSpec, m: number, message: string): FailedResult {
  return { status: "failed", method: "zolotarev", m, k: problem?.k, cells: problem?.cells, message };
}

/** Never throws: a job that fails gives a failed row. */
export function computeJob(spec: CaseSpec, m: number): Result {
  try {
    return solve(spec, m);
  } catch (error) {
    return failure(spec, m, messageOf(error));
  }
}
