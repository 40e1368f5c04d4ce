/**
 * What a job will take, before it runs. The constants are fitted on the machine of docs/performance.md, and are
 * never measured at run time: the plan must be the same everywhere.
 */

import { cellsIn } from "../../core/problems/lattice.js";
import { speedRange } from "../../core/problems/medium.js";
import type { Problem } from "../sweep/sweep.js";
import type { CaseSpec } from "./cases.js";

export interface Cost {
  readonly seconds: number;
  /** Seconds that the jobs of one case share. */
  readonly setup: number;
  /** Bytes of working memory. */
  readonly memory: number;
  /** Bytes of the row. */
  readonly output: number;
}

/** What the aggregator spends on a row. */
export const AGGREGATION_SECONDS = 25e-6;

/** WebAssembly addresses 4 GiB, and the factors are about half of an open domain's memory. */
export const MAX_OPEN_MEMORY = 6e9;

function designSeconds({ method, digits, problem }: CaseSpec, m: number): number {
  const fast = 1e-5 + 3e-6 * m + 2e-8 * m * m;
  // Lanczos's process with reorthogonalization takes n³ products, each quadratic in the working digits.
  if (digits) return 0.02 + (m ** 3 + 60 * m * m) * (1.4e-6 + 2e-10 * (digits + 12 + 0.15 * m) ** 2);
  if (method.kind === "spectrum")
    return 2e-7 * Math.min(m, 100) ** 3 + 3e-8 * m * (problem?.cells ?? 0) + fast;
  return method.kind === "graded" ? 3 * fast : fast;
}

function guideCost(
  { cells, k, height, length, speed }: Problem & { kind: "waveguide" },
  step: number,
): Omit<Cost, "output"> {
  const columns = cellsIn(length, step) + 1;
  // The elimination keeps a row for each column of the longer guide, as wide as the modes that decay slowly.
  const slowest = "file" in speed ? 0 : speedRange(speed)[0];
  const slowModes = Math.min(cells, (k * height) / (Math.PI * slowest) + (100 * cells) / columns + 20);
  const memory = 2 * columns * (500 + 16 * slowModes) + 1500 * cells;
  if ("file" in speed || speed.regions.length > 0) {
    return {
      seconds: 3e-9 * columns * cells * Math.min(2.5 * slowModes, cells),
      setup: 3e-9 * cells ** 3,
      memory: memory + 8 * cells ** 2,
    };
  }
  // Two transforms a column. One whose length is no power of two takes two longer ones.
  const transformed = (cells & (cells - 1)) === 0 ? cells : 2 * 2 ** Math.ceil(Math.log2(2 * cells));
  return {
    seconds: columns * (1e-7 * Math.min(slowModes, cells / 2) + 5e-9 * transformed * Math.log2(transformed)),
    setup: 0,
    memory,
  };
}

function openCost(
  { cells, width }: Problem & { kind: "open" },
  step: number,
  m: number,
): Omit<Cost, "output"> {
  const [short, long] = [cells + m, cellsIn(width, step) + m].sort((a, b) => a - b);
  const unknowns = short * long;
  // Nested dissection: work grows as the unknowns times the short side, and fill as its logarithm.
  const solve = unknowns * (4e-6 + 3.5e-9 * short);
  return { seconds: 1.7 * solve, setup: 1e-7 * long ** 2, memory: unknowns * (450 + 75 * Math.log2(short)) };
}

export function jobCost(spec: CaseSpec, m: number): Cost {
  const { problem, step, keepGrids, digits } = spec;
  const output = (problem ? 500 : 350) + (keepGrids ? m * (digits ? 4 * (digits + 10) : 44) : 0);
  const design = designSeconds(spec, m);
  if (!problem) return { seconds: design, setup: 0, memory: 0, output };
  const { seconds, setup, memory } =
    problem.kind === "open" ? openCost(problem, step, m) : guideCost(problem, step);
  return { seconds: design + seconds, setup, memory, output };
}
