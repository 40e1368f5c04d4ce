/** One part of a sweep file: first its shape and its number of jobs, then, if that is within bounds, its values. */

import type { z } from "zod";
import type { CaseDescription } from "../../core/case.js";
import { checkM } from "../../core/layer/limits.js";
import { type Path, pathOf } from "../jobs/paths.js";
import type { Context } from "./context.js";
import { countOf, expand } from "./expand.js";
import { familyFaults, familyWarnings } from "./inspect.js";
import { type Entry, methodAxis } from "./methods.js";
import * as schema from "./schema.js";
import { readShape } from "./shape.js";
import type { Family } from "./sweep.js";

export type Field = keyof typeof schema.partFields;

/** A field's value as written, from the part itself or from the top of the file. */
export type FieldSource = (field: Field) => { value: unknown; path: Path };

export interface PlacedFamily {
  readonly family: Family;
  /** Where in the file a path of its cases, such as problem, cells, is written. */
  place(path: Path): Path;
}

export interface Part {
  readonly jobs: number;
  /** Expands the axes, and reports what is wrong with their values. */
  families(): PlacedFamily[];
}

export function readPart(name: string | undefined, source: FieldSource, context: Context): Part {
  const { report, warn, media } = context;
  const given = (field: Field): boolean => source(field).value !== undefined;
  const place = ([field, ...rest]: Path): Path => [...source(field as Field).path, ...rest];
  /** The fields whose faults are known, which would only cause more. */
  const faulty = new Set<string>();
  const read = (field: Field): unknown => {
    const value = readShape(
      schema.partFields[field] as z.ZodType,
      source(field).value,
      place([field]),
      report,
    );
    if (given(field) && value === undefined) faulty.add(field);
    return value;
  };
  /** A field that holds one entry or a list of them. A faulty entry does not hide the faults of the others. */
  const readEach = (field: Field, shape: z.ZodType): Entry[] => {
    const { value = [], path: top } = source(field);
    if (given(field) && Array.isArray(value) && value.length === 0) report(top, "is empty");
    return [value].flat().flatMap((item, index) => {
      const path = Array.isArray(value) ? [...top, index] : top;
      const entry = readShape(shape, item, path, report);
      return entry === undefined ? [] : [{ entry, path }];
    });
  };

  const m = read("m");
  // In plan order: the intervals come between these two groups, and the method last.
  const slow = { problem: read("problem") ?? (given("problem") ? {} : undefined), step: read("step") };
  const fast = { digits: read("digits") };
  const keepGrids = read("keepGrids") !== false;
  const entries = given("intervals")
    ? readEach("intervals", schema.intervalsEntry)
    : [{ entry: "auto", path: place(["intervals"]) }];
  const methods = readEach("method", schema.methodEntry);
  if (!given("m")) report(place(["m"]), "is missing: give a number, a list, or { from, to, step }");

  const families = (): PlacedFamily[] => {
    const [thickness, before, after] = [{ m }, slow, fast].map((data) =>
      expand<{ m?: number }>(data, place, context),
    );
    const method = methods.length > 0 ? methodAxis(methods, context) : undefined;
    for (const part of [before, after, method]) for (const field of part?.faulty ?? []) faulty.add(field);
    const lone = typeof m === "number" && checkM(m);
    if (lone) report(place(["m"]), lone);
    const values = (thickness.axes[0]?.set.m ?? [thickness.base.m]) as number[];

    return entries.map(({ entry, path }, position) => {
      const placeIn = (inner: Path): Path =>
        inner[0] === "intervals" ? [...path, ...inner.slice(1)] : place(inner);
      const { name: label, ...ends } = entry === "auto" ? { name: entry } : (entry as { name?: string });
      const own = expand<object>({ intervals: entry === "auto" ? undefined : ends }, placeIn, context);
      const base = { ...before.base, ...own.base, ...after.base } as CaseDescription;
      const axes = [...before.axes, ...own.axes, ...after.axes, ...(method ? [method.axis] : [])];
      const family = { part: name, name: label, m: values, base, axes, keepGrids };

      const faults = familyFaults(family, media);
      for (const { field, message, point } of faults) {
        const [top, ...rest] = pathOf(field);
        if (faulty.has(field) || faulty.has(top as string) || own.faulty.includes(field)) continue;
        const isAuto = field === "intervals" && entry === "auto" && given("intervals");
        const where =
          top === "method" && method
            ? [...method.paths[point[axes.length - 1]], ...rest]
            : placeIn([top, ...rest]);
        report(where, isAuto ? "auto needs a problem to take the spectrum from" : message);
        if (top !== "intervals") faulty.add(field);
      }
      if (position === 0 && faults.length === 0 && base.problem)
        for (const { field, message } of familyWarnings(family, media)) warn(place(pathOf(field)), message);
      return { family, place: placeIn };
    });
  };
  const sumOf = (all: readonly Entry[]): number =>
    Math.max(
      all.reduce((total, { entry }) => total + countOf(entry), 0),
      1,
    );
  return { jobs: sumOf(entries) * sumOf(methods) * countOf([m, slow, fast]), families };
}
