/** From data as written, whose numbers and words are axes, to a base and the axes that vary. */
import { InputError } from "../../core/faults.js";
import { readDataFile } from "../../formats/read/data-file.js";
import { MAX_BYTES } from "../../formats/read/table.js";
import { sha256 } from "../hash.js";
import { valueText } from "../jobs/names.js";
import { type Path, pathText, withValue } from "../jobs/paths.js";
import { readBytes } from "../local/read.js";
import { NamedFile, Values } from "./axis.js";
import type { Context } from "./context.js";
import type { Axis, Media } from "./sweep.js";

/** A copy of the data with each axis and each file replaced. */
function mapLeaves(
  data: unknown,
  path: Path,
  replace: (leaf: Values | NamedFile, path: Path) => unknown,
): unknown {
  if (data instanceof Values || data instanceof NamedFile) return replace(data, path);
  if (Array.isArray(data)) return data.map((item, i) => mapLeaves(item, [...path, i], replace));
  if (typeof data !== "object" || data === null) return data;
  const given = Object.entries(data).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given.map(([key, value]) => [key, mapLeaves(value, [...path, key], replace)]));
}

/** The size of the product, with no range expanded. */
export function countOf(data: unknown): number {
  if (data instanceof Values) return data.count;
  const parts = typeof data === "object" && data !== null ? Object.values(data) : [];
  return parts.reduce((total: number, part) => total * countOf(part), 1);
}

export interface Expanded<T> {
  /** With the first value of each axis. */
  readonly base: T;
  readonly axes: readonly Axis[];
  /** The paths whose faults have been reported. */
  readonly faulty: readonly string[];
}

/** `place` gives where in the file a path of the data is written. */
export function expand<T>(data: unknown, place: (path: Path) => Path, context: Context): Expanded<T> {
  const axes: Axis[] = [];
  const faulty: string[] = [];
  const files: [NamedFile, Path][] = [];
  const report = (path: Path, below: Path, message: string): void => {
    context.report([...place(path), ...below], message);
    faulty.push(pathText(path));
  };

  /** Each value that fails is reported, once for each place in the file. */
  const sound = ({ values, check, pathOf }: Values, path: Path): unknown[] => {
    const seen = new Set<unknown>();
    let lastPlace: string | undefined;
    return values().filter((value, index) => {
      const cause =
        check?.(value as never) ?? (seen.has(value) ? `${valueText(value)} is given twice` : undefined);
      seen.add(value);
      if (cause && pathOf(index).join() !== lastPlace) report(path, pathOf(index), cause);
      if (cause) lastPlace = pathOf(index).join();
      return !cause;
    });
  };

  let base = mapLeaves(data, [], (leaf, path) => {
    if (leaf instanceof NamedFile) return void files.push([leaf, path]);
    const values = sound(leaf, path);
    if (values.length > 1) axes.push({ count: values.length, set: { [pathText(path)]: values } });
    return values[0] ?? Number.NaN;
  }) as T;

  for (const [{ format, name, below }, path] of files) {
    try {
      const found = context.fileAt([...place(path), ...below], name);
      const { numbers, summary } = readDataFile(format, found, readBytes(found, MAX_BYTES), base as object);
      // Of the numbers, not the bytes: saving the file another way keeps its shards.
      const file = sha256(JSON.stringify(numbers));
      context.media[file] = numbers as Media[string];
      context.notes.add(summary);
      base = withValue(base, path, { file });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const { field, message } of error.faults) report(path, below, `${field}: ${message}`);
      base = withValue(base, path, Number.NaN);
    }
  }
  return { base, axes, faulty };
}
