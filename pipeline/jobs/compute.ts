/** One job: design the layer, and validate it if the case has a problem. */

import { covers, enclose } from "../../core/layer/intervals.js";
import { designPreciseGrid } from "../../core/methods/zolotarev/decimal/layer.js";
import { messageOf } from "../errors.js";
import type { Media } from "../sweep/sweep.js";
import type { CaseSpec } from "./cases.js";
import { type AnyGrid, designFor } from "./design.js";
import {
  type FailedResult,
  type OkResult,
  type Result,
  SOLVE_FLOOR,
  solveError,
  type Validation,
} from "./row.js";
import { type Stage, stageOf } from "./stage.js";

function validate(stage: Stage, grid: AnyGrid): Validation {
  const errors = stage.validate(grid);
  const covered = covers(grid, enclose(stage.eigenvalues));
  // In a guide, a layer that is exact to rounding on the whole spectrum leaves only rounding in the solve.
  const exactLayer = covered && grid.atFloor && errors.exactError !== null;
  return { ...errors, covered, atFloor: exactLayer || solveError(errors) < SOLVE_FLOOR };
}

function solve(spec: CaseSpec, m: number, media: Media): OkResult {
  const { problem, digits, step, keepGrids } = spec;
  const stage = problem && stageOf(problem, media);
  const grid = designFor(spec, m, stage);
  const { negative, positive } = grid;
  const { dualSteps, primalSteps, poles, residues, ...fields } = {
    poles: undefined,
    residues: undefined,
    ...(digits ? designPreciseGrid({ negative, positive, m, step, digits }) : grid),
  };
  const validation = stage && validate(stage, grid);
  const row = { status: "ok", ...fields, k: problem?.k, cells: problem?.cells, validation } as const;
  return keepGrids ? Object.assign(row, { dualSteps, primalSteps, poles, residues }) : row;
}

export function failure({ problem, method }: CaseSpec, m: number, message: string): FailedResult {
  return { status: "failed", method: method.kind, m, k: problem?.k, cells: problem?.cells, message };
}

/** Never throws: a job that fails gives a failed row. */
export function computeJob(spec: CaseSpec, m: number, media: Media): Result {
  try {
    return solve(spec, m, media);
  } catch (error) {
    return failure(spec, m, messageOf(error));
  }
}
