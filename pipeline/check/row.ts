/** What counts as a regression in one row. docs/nightly.md gives the reason for each tolerance. */
import { modulus, subtract } from "../../core/complex.js";
import { FLOOR_FACTOR } from "../../core/grid/layer.js";
import { roundingLevel } from "../../core/grid/max-error.js";
import { type OkResult, type Result, SOLVE_FLOOR } from "../jobs/row.js";
import type { Finding } from "./finding.js";

export interface Tolerances {
  /** The relative growth that an error is allowed. */
  readonly error: number;
  /** The relative distance that a step may move. */
  readonly steps: number;
  /** How much a fitted rate may rise. */
  readonly rate: number;
}

export const DEFAULT_TOLERANCES: Tolerances = { error: 0.01, steps: 1e-8, rate: 0.005 };

/** Past m = 60 the steps themselves are ill-conditioned, to 1e-6 at worst, though their impedance is not. */
const LONG_LADDER = { m: 60, steps: 1e-5 };

export type Change = Pick<Finding, "kind" | "what" | "old" | "new">;

function show(value: number): string {
  return value.toExponential(4);
}

/** The absolute rounding error of a row's `error`. */
export function noiseOf(row: OkResult): number {
  return roundingLevel(row, row.m, row.step);
}

function errorChange(name: string, old: number, now: number, tolerance: number, floor: number): Change[] {
  const exceeds = (a: number, b: number): boolean =>
    !(a <= floor || a <= b * (1 + tolerance) + floor / FLOOR_FACTOR);
  const values = { old: show(old), new: show(now) };
  if (exceeds(now, old)) return [{ kind: "regression", what: `${name} grew`, ...values }];
  return exceeds(old, now) ? [{ kind: "improvement", what: `${name} fell`, ...values }] : [];
}

/** The step that moved furthest, if it moved too far. */
function stepChange(old: OkResult, now: OkResult, tolerance: number): Change[] {
  let worst = {
    distance: now.m > LONG_LADDER.m ? Math.max(tolerance, LONG_LADDER.steps) : tolerance,
    change: [] as Change[],
  };
  for (const field of ["dualSteps", "primalSteps"] as const) {
    const steps = now[field];
    if (!steps) continue;
    old[field]?.forEach((before, j) => {
      const after = steps[j] ?? [Number.NaN, Number.NaN];
      const distance = modulus(subtract(after, before)) / modulus(before);
      if (distance <= worst.distance) return;
      const what = `${field}[${j}] moved by ${distance.toExponential(1)}`;
      worst = {
        distance,
        change: [{ kind: "regression", what, old: `[${before.join(", ")}]`, new: `[${after.join(", ")}]` }],
      };
    });
  }
  return worst.change;
}

/** What is wrong with a row whatever the baseline says. */
export function defectsOf(row: Result, old: string): Change[] {
  if (row.status === "failed") return [{ kind: "regression", what: "the job failed", old, new: row.message }];
  const { error, lowerBound, upperBound } = row;
  const noise = noiseOf(row);
  if (error <= FLOOR_FACTOR * noise) return [];
  // With one interval the upper bound is attained, so rounding alone can cross it.
  const slack = noise + 1e-9 * error;
  const outside = (side: string, bound: number): Change[] => [
    {
      kind: "regression",
      what: `error is outside the theorem's ${side} bound, ${show(bound)}`,
      old,
      new: show(error),
    },
  ];
  if (lowerBound !== null && !(error + slack >= lowerBound)) return outside("lower", lowerBound);
  return upperBound !== null && !(error - slack <= upperBound) ? outside("upper", upperBound) : [];
}

/** A row in a word or a number. */
export function glance(row: Result | undefined): string {
  return row === undefined ? "absent" : row.status === "ok" ? show(row.error) : "failed";
}

export function changesOf(old: Result | undefined, now: Result, tolerances: Tolerances): Change[] {
  const changes = defectsOf(now, glance(old));
  if (now.status === "failed") return changes;
  if (old?.status !== "ok") {
    const [kind, what] = old
      ? (["improvement", "the job succeeds"] as const)
      : (["new", "a new row"] as const);
    return [...changes, { kind, what, old: glance(old), new: glance(now) }];
  }
  const floor = FLOOR_FACTOR * noiseOf(now);
  changes.push(...errorChange("error", old.error, now.error, tolerances.error, floor));
  if (Math.max(old.error, now.error) > floor) changes.push(...stepChange(old, now, tolerances.steps));
  for (const field of ["domainError", "exactError"] as const) {
    const [before, after] = [old.validation?.[field], now.validation?.[field]];
    if (typeof before !== "number") continue;
    if (typeof after === "number")
      changes.push(...errorChange(field, before, after, tolerances.error, SOLVE_FLOOR));
    else changes.push({ kind: "regression", what: `${field} is missing`, old: show(before), new: "absent" });
  }
  return changes;
}
