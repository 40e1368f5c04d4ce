/** Explicit cases as an axis. A family has one list of m, so they are cut into runs that share theirs. */
import { quoted } from "../../core/wording.js";
import { isCrowded } from "../jobs/names.js";
import type { ExplicitCase } from "./explicit.js";
import { type Axis, TO_BE_FOUND } from "./sweep.js";

export interface Run {
  readonly m: readonly number[];
  readonly cases: readonly ExplicitCase[];
  /** None if the part has no explicit cases. */
  readonly axes: readonly Axis[];
}

/** The paths that any of the cases sets. */
export function pathsOf(cases: readonly ExplicitCase[]): string[] {
  const paths = new Set<string>();
  for (const { values } of cases) for (const path in values) paths.add(path);
  return [...paths];
}

/** `usual` is the part's own m, for a case that has neither m nor a tolerance. */
export function runsOf(cases: readonly ExplicitCase[], usual: readonly number[]): Run[] {
  const paths = pathsOf(cases);
  const column = (some: readonly ExplicitCase[], path: string): unknown[] =>
    some.map(({ values }) => values[path] ?? null);
  const varying = paths.filter((path) => new Set(column(cases, path)).size > 1);
  const crowded = varying.filter((path) => isCrowded(column(cases, path)));
  const names = new Set<unknown>();
  const runs: { m: readonly number[]; cases: ExplicitCase[] }[] = [];
  for (const each of cases) {
    const { tolerance, name } = each.values;
    const m = each.m.length > 0 ? each.m : tolerance ? [TO_BE_FOUND] : usual;
    if (m.length === 0) each.report(undefined, "this case has no m: give it one, or a tolerance");
    if (each.m.length > 0 && (tolerance || usual[0] === TO_BE_FOUND))
      each.report("m", "cannot go with a tolerance, which chooses it");
    if (paths.includes("name") && (name === undefined || names.has(name)))
      each.report(
        "name",
        name === undefined ? "this case has no name, and others have" : `${quoted(`${name}`)} is given twice`,
      );
    names.add(name);
    if (runs.at(-1)?.m.join() === m.join()) runs[runs.length - 1].cases.push(each);
    else runs.push({ m, cases: [each] });
  }
  return runs.map((run) => {
    const columns = (some: string[]): Axis["set"] =>
      Object.fromEntries(some.map((path) => [path, column(run.cases, path)]));
    const axis: Axis = {
      count: run.cases.length,
      set: columns(paths.filter((path) => path !== "name")),
      shown: columns(varying),
      labels: paths.includes("name") ? (column(run.cases, "name") as string[]) : undefined,
      crowded,
    };
    return { ...run, axes: [axis] };
  });
}
