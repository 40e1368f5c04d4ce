/** What a job will take, before it runs. */
import { caseCost } from "../../core/case.js";
import type { Cost } from "../../core/problems/problem.js";
import type { CaseSpec } from "./cases.js";

/** What the aggregator spends on a row. */
export const AGGREGATION_SECONDS = 25e-6;

/** `output` is the bytes of the row. */
export function jobCost(spec: CaseSpec, m: number): Cost & { readonly output: number } {
  const { problem, keepGrids, digits } = spec;
  const output = (problem ? 500 : 350) + (keepGrids ? m * (digits ? 4 * (digits + 10) : 44) : 0);
  return Object.assign(caseCost(spec, m), { output });
}
