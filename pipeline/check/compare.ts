import { SOLVE_FLOOR, solveError } from "../../core/prepare.js";
import { gridError, type OkResult, type Result } from "../jobs/row.js";
import type { CaseTable } from "../results/file.js";
import { fitRate } from "../results/summary.js";
import { type Baseline, rowsOf } from "./baseline.js";
import type { Comparison, Finding } from "./finding.js";
import { type Change, changesOf, glance, noiseOf, type Tolerances } from "./row.js";

/** A rate is compared on errors this many times their rounding, which then cannot tilt the fit. */
const CLEAR_OF_ROUNDING = 1000;

const SERIES: readonly { name: string; error(row: OkResult): number; noise(row: OkResult): number }[] = [
  { name: "fitted rate", error: gridError, noise: noiseOf },
  {
    name: "rate in the solve",
    error: (row) => (row.validation ? solveError(row.validation) : 0),
    noise: () => SOLVE_FLOOR / 10,
  },
];

/** Both rates are fitted on the same values of m, so adding or removing rows changes neither. */
function rateChanges(old: Map<number, Result>, results: readonly Result[], tolerance: number): Change[] {
  return SERIES.flatMap(({ name, error, noise }): Change[] => {
    const points = results.flatMap((now) => {
      const before = old.get(now.m);
      if (now.status !== "ok" || before?.status !== "ok") return [];
      const errors = [error(before), error(now)];
      return Math.min(...errors) > CLEAR_OF_ROUNDING * noise(now) ? [{ m: now.m, errors }] : [];
    });
    const [before, after] = [0, 1].map((side) => fitRate(points.map(({ m, errors }) => [m, errors[side]])));
    if (before === null || after === null || Math.abs(after - before) <= tolerance) return [];
    const [kind, verb] =
      after > before ? (["regression", "worse"] as const) : (["improvement", "better"] as const);
    return [{ kind, what: `${name} got ${verb}`, old: before.toFixed(4), new: after.toFixed(4) }];
  });
}

/** Compares a run's cases, whose rows have their steps, with a baseline. */
export async function compare(
  baseline: Baseline,
  run: AsyncIterable<CaseTable>,
  tolerances: Tolerances,
): Promise<Comparison> {
  const findings: Finding[] = [];
  const cases = new Set<string>();
  let rows = 0;
  const compareCase = (name: string, results: readonly Result[]): void => {
    const old = rowsOf(baseline, name);
    const note = (m: number | null, changes: Change[]): unknown =>
      findings.push(...changes.map((change) => ({ case: name, m, ...change })));
    for (const row of results) note(row.m, changesOf(old.get(row.m), row, tolerances));
    for (const [m, row] of old) {
      if (results.some((result) => result.m === m)) continue;
      note(m, [{ kind: "regression", what: "the row is missing", old: glance(row), new: glance(undefined) }]);
    }
    note(null, rateChanges(old, results, tolerances.rate));
    cases.add(name);
    rows += results.length;
  };
  for await (const { summary, results } of run) compareCase(summary.case, results);
  for (const name of baseline.keys()) if (!cases.has(name)) compareCase(name, []);
  return { cases: [...cases], rows, findings };
}
