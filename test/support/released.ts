/** The fixtures of what format 1 stored. */
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { expect } from "vitest";
import { ROOT, read } from "./files.js";

export const FORMAT_1 = join(ROOT, "test/fixtures/format-1");

/** The released bucket's contents, by key in ascending order. */
export function releasedObjects() {
  const root = join(FORMAT_1, "bucket");
  const paths = readdirSync(root, { recursive: true }).filter((path) => statSync(join(root, path)).isFile());
  const keys = paths.map((path) => path.replaceAll(sep, "/")).sort();
  return new Map(keys.map((key) => [key, readFileSync(join(root, key))]));
}

const FETCHED = {
  finished: ["folder", "rows.jsonl", "summary.json", "table.csv", "table.md", "table.tex", "report.html"],
  unfinished: ["expected/unfinished", "rows.jsonl", "summary.json", "table.csv"],
};

/** Asserts that `out` has the very files that the release fetched of this run. */
export function expectReleasedFiles(run, out) {
  const [folder, ...names] = FETCHED[run];
  for (const name of names) expect(read(out, name), name).toBe(read(FORMAT_1, folder, name));
}
