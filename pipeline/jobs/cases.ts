/** The plan order. A case is one choice on every axis but m, and a job is a case at one m. */
import type { Interval, Intervals } from "../../core/layer/intervals.js";
import type { Family, Method, Problem, Sweep } from "../sweep/sweep.js";

/** All that decides a case's rows, and nothing else: no names, so that renaming a case keeps its shards. */
export interface CaseSpec {
  readonly intervals: "auto" | Intervals;
  readonly step: number;
  readonly method: Method;
  readonly problem?: Problem;
  readonly digits?: number;
  readonly keepGrids: boolean;
}

/** The slowest axis first. a1 … b2 are the ends of the negative and of the positive interval. */
export const AXES = ["k", "cells", "step", "a1", "b1", "a2", "b2", "method"] as const;

export type AxisName = (typeof AXES)[number];

/** For each axis that the family has, its values. A method's is its index. */
export function axesOf({
  problem,
  step,
  intervals,
  methods,
}: Family): Partial<Record<AxisName, readonly number[]>> {
  const { negative, positive } = intervals === "auto" ? { negative: null, positive: null } : intervals;
  return {
    k: problem?.k,
    cells: problem?.cells,
    step,
    a1: negative?.[0],
    b1: negative?.[1],
    a2: positive?.[0],
    b2: positive?.[1],
    method: methods.map((_, index) => index),
  };
}

export function caseCount(family: Family): number {
  return Object.values(axesOf(family)).reduce((total, values) => total * (values?.length ?? 1), 1);
}

/** The value on each axis for the family's case of this index. */
export function pointAt(family: Family, index: number): Record<AxisName, number> {
  const axes = axesOf(family);
  const point = { k: 0, cells: 0, step: 0, a1: 0, b1: 0, a2: 0, b2: 0, method: 0 };
  let rest = index;
  for (let i = AXES.length - 1; i >= 0; i--) {
    const values = axes[AXES[i]];
    if (!values) continue;
    point[AXES[i]] = values[rest % values.length];
    rest = Math.floor(rest / values.length);
  }
  return point;
}

export function specAt(family: Family, index: number): CaseSpec {
  const { intervals, problem, digits, keepGrids } = family;
  const { k, cells, step, a1, b1, a2, b2, method } = pointAt(family, index);
  const ifGiven = (given: unknown, interval: Interval): Interval | null => (given ? interval : null);
  return {
    intervals:
      intervals === "auto"
        ? intervals
        : {
            negative: ifGiven(intervals.negative, [a1, b1]),
            positive: ifGiven(intervals.positive, [a2, b2]),
          },
    step: problem ? problem.height / cells : step,
    method: family.methods[method].method,
    problem: problem && { ...problem, k, cells },
    digits,
    keepGrids,
  };
}

/** A case at some or all of its values of m. */
export interface Batch {
  readonly family: Family;
  /** The case's index in its family. */
  readonly index: number;
  readonly spec: CaseSpec;
  readonly m: readonly number[];
}

/** The jobs numbered `from` up to but not including `to`, case by case. */
export function* batches(sweep: Sweep, from = 0, to = Number.POSITIVE_INFINITY): Generator<Batch> {
  let first = 0;
  for (const family of sweep.families) {
    const { length } = family.m;
    const cases = caseCount(family);
    for (let index = Math.max(Math.floor((from - first) / length), 0); index < cases; index++) {
      const start = first + index * length;
      if (start >= to) return;
      yield {
        family,
        index,
        spec: specAt(family, index),
        m: family.m.slice(Math.max(from - start, 0), to - start),
      };
    }
    first += cases * length;
  }
}
