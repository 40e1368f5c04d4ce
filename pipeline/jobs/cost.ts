/**
 * What a job will take, before it runs. The constants are fitted on the machine of docs/performance.md, and are
 * never measured at run time: the plan must be the same everywhere.
 */
import { cellsIn } from "../../core/waveguide/guide.js";
import type { CaseSpec } from "./cases.js";

export interface Cost {
  readonly seconds: number;
  /** Bytes of working memory. */
  readonly memory: number;
  /** Bytes of the row. */
  readonly output: number;
}

export function jobCost({ problem, step, keepGrids }: CaseSpec, m: number): Cost {
  const output = 350 + (keepGrids ? 44 * m : 0);
  const grid = 1e-5 + 3e-6 * m + 2e-8 * m * m;
  if (!problem) return { seconds: grid, memory: 0, output };

  const { cells } = problem;
  const columns = cellsIn(problem.length, step) + 1;
  // Two transforms a column. One whose length is no power of two takes two longer ones.
  const transformed = (cells & (cells - 1)) === 0 ? 2 * cells : 2 * 2 ** Math.ceil(Math.log2(4 * cells));
  const seconds = grid + columns * (1e-5 + 3e-9 * transformed * Math.log2(transformed));
  // The elimination keeps a row for each column of the longer guide, as wide as the modes that decay slowly.
  const slowModes = Math.min(cells, (2 * problem.k * problem.height) / Math.PI + (40 * cells) / columns + 20);
  return { seconds, memory: 2 * columns * (200 + 16 * slowModes) + 1500 * cells, output: output + 150 };
}

/** What the aggregator spends on a row. */
export const AGGREGATION_SECONDS = 25e-6;
