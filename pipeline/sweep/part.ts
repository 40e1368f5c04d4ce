/** One part of a sweep file: first its shape and its number of jobs, then, if that is within bounds, its values. */

import type { z } from "zod";
import type { Side } from "../../core/layer/intervals.js";
import {
  checkDigits,
  checkEnd,
  checkM,
  checkNyquist,
  checkOrder,
  checkStep,
} from "../../core/layer/limits.js";
import { greatest, least } from "../../core/solvers/extremes.js";
import { type Axis, single } from "./axis.js";
import type { Context } from "./context.js";
import type { Path, Report } from "./document.js";
import { checkMethods } from "./methods.js";
import { checkProblem } from "./problem.js";
import * as schema from "./schema.js";
import { readShape } from "./shape.js";
import type { Family, IntervalAxes } from "./sweep.js";
import { checkedValues } from "./values.js";

export type Field = keyof typeof schema.partFields;
type Entry = z.output<typeof schema.intervalsEntry>;

/** A field's value as written, from the part itself or from the top of the file. */
export type FieldSource = (field: Field) => { value: unknown; path: Path };

export interface PlacedFamily {
  readonly family: Family;
  readonly intervalsPath: Path;
  /** Where one of the part's fields is written. */
  pathOf(field: Field): Path;
}

export interface Part {
  readonly jobs: number;
  /** Expands the axes, and reports what is wrong with their values. */
  families(): PlacedFamily[];
}

function product(axes: readonly (Axis | undefined)[]): number {
  return axes.reduce((total, axis) => total * (axis?.count ?? 1), 1);
}

function checkIntervals(
  entry: Exclude<Entry, "auto">,
  step: number,
  path: Path,
  report: Report,
): IntervalAxes {
  if (!entry.negative && !entry.positive) report(path, "needs a negative interval, a positive one, or both");
  const ends = (side: Side): IntervalAxes[Side] => {
    const axes = entry[side];
    if (!axes) return null;
    const [low, high] = axes.map((axis, end) =>
      checkedValues(axis, (z) => checkEnd(side, z), [...path, side, end], report),
    );
    const cause =
      checkOrder(greatest(low), least(high)) ?? (low.length ? checkNyquist(least(low), step) : undefined);
    if (cause) report([...path, side], cause);
    return [low, high];
  };
  return { negative: ends("negative"), positive: ends("positive") };
}

export function readPart(name: string | undefined, source: FieldSource, context: Context): Part {
  const { report } = context;
  const given = (field: Field): boolean => source(field).value !== undefined;
  const pathOf = (field: Field): Path => source(field).path;
  const read = <T>(field: Field, shape: z.ZodType<T>): T | undefined =>
    readShape(shape, source(field).value, pathOf(field), report);
  /** A field that holds one entry or a list of them. A faulty entry does not hide the faults of the others. */
  const readEach = <T>(field: Field, shape: z.ZodType<T>, fallback: unknown): { entry: T; path: Path }[] => {
    const value = source(field).value ?? fallback;
    if (Array.isArray(value) && value.length === 0) report(pathOf(field), "is empty");
    return [value].flat().flatMap((item, index) => {
      const path = Array.isArray(value) ? [...pathOf(field), index] : pathOf(field);
      const entry = readShape(shape, item, path, report);
      return entry === undefined ? [] : [{ entry, path }];
    });
  };

  const m = read("m", schema.partFields.m);
  const step = read("step", schema.partFields.step);
  const problem = read("problem", schema.partFields.problem);
  const keepGrids = read("keepGrids", schema.partFields.keepGrids) ?? true;
  const entries = readEach("intervals", schema.intervalsEntry, "auto");
  const methods = readEach("method", schema.methodEntry, "zolotarev");
  const digits = read("digits", schema.partFields.digits);
  const badDigits = checkDigits(digits ?? 1);
  if (badDigits) report(pathOf("digits"), badDigits);
  if (!given("m")) report(pathOf("m"), "is missing: give a number, a list, or { from, to, step }");
  if (given("step") && given("problem"))
    report(pathOf("step"), "cannot go with a problem, whose cells fix the step");
  for (const { entry, path } of entries) {
    if (entry !== "auto" || given("problem")) continue;
    report(
      path,
      given("intervals")
        ? "auto needs a problem to take the spectrum from"
        : "is missing: give intervals, or a problem",
    );
  }

  const endsOf = ({ entry }: { entry: Entry }): Axis[] =>
    entry === "auto" ? [] : [...(entry.negative ?? []), ...(entry.positive ?? [])];
  const intervalCount = entries.reduce((total, entry) => total + product(endsOf(entry)), 0);

  const families = (): PlacedFamily[] => {
    const axes = problem && checkProblem(problem, pathOf("problem"), context);
    const shared = {
      part: name,
      m: m ? checkedValues(m, checkM, pathOf("m"), report) : [],
      step: checkedValues(step ?? single(0), checkStep, pathOf("step"), report),
      methods: checkMethods(
        methods,
        { problem: given("problem") ? (problem?.kind ?? "faulty") : undefined, precise: given("digits") },
        report,
      ),
      problem: axes,
      digits,
      keepGrids,
      // With every key in place a copy is quick, and there may be 100,000.
      name: "auto",
      intervals: "auto" as const,
    };
    const widestStep = axes ? axes.height / least(axes.cells) : Math.max(greatest(shared.step), 0);
    return entries.map(({ entry, path }) => ({
      family:
        entry === "auto"
          ? shared
          : { ...shared, name: entry.name, intervals: checkIntervals(entry, widestStep, path, report) },
      intervalsPath: path,
      pathOf,
    }));
  };
  return {
    jobs:
      Math.max(intervalCount, 1) *
      Math.max(methods.length, 1) *
      product([m, step, problem?.k, problem?.cells]),
    families,
  };
}
