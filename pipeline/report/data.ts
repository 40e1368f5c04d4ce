/** What report.html carries for its script. Numbers have four digits: the full ones are in rows.jsonl. */

import type { CaseSpec } from "../jobs/cases.js";
import type { CaseSummary, Counts } from "../results/summary.js";
import type { Media } from "../sweep/sweep.js";

/** `floor` has bit 1 if the error is at the floor, and bit 2 if the solve's is. */
export type ReportRow = readonly [
  m: number,
  error: number,
  lowerBound: number | null,
  upperBound: number | null,
  domainError: number | null,
  exactError: number | null,
  floor: number,
];

export interface ReportCase extends CaseSummary {
  readonly part?: string;
  /** Its files are named by their hashes. */
  readonly spec: CaseSpec;
  readonly ok: readonly ReportRow[];
  readonly failures: readonly { readonly m: readonly number[]; readonly message: string }[];
}

export const HEAT_MEASURES = [
  "error at the largest m",
  "fitted rate",
  "points for 1e-3",
  "points for 1e-6",
  "points for 1e-9",
] as const;

export interface HeatMap {
  readonly title: string;
  readonly x: { readonly name: string; readonly labels: readonly string[] };
  readonly y: { readonly name: string; readonly labels: string[] };
  /** Two indices into the labels, then the measures. */
  readonly cells: (readonly [number, number, ...(number | null)[]])[];
}

export interface ReportData {
  readonly name: string;
  readonly codeHash: string;
  readonly counts: Counts;
  /** Over all the cases, shown or not. */
  readonly troubled: { readonly failed: number; readonly uncovered: number; readonly warned: number };
  readonly cases: readonly ReportCase[];
  readonly heatMaps: readonly HeatMap[];
  readonly media: Media;
  /** Sentences on what the page does not have. */
  readonly leftOut: readonly string[];
}

export function rounded(value: number | null | undefined, digits = 4): number | null {
  return value === null || value === undefined ? null : Number(value.toPrecision(digits));
}
