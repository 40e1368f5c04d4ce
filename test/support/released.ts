/** The fixtures of what format 1 stored. */
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import Papa from "papaparse";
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

/** A file that is aggregated anew, without the fields that have been added since. */
const WITHOUT_ADDED = {
  "table.csv": (text, released) => {
    const [rows, [{ length }]] = [text, released].map((each) => Papa.parse(each).data);
    return [rows.map((row) => row.slice(0, length)), Papa.parse(released).data];
  },
  json: (text, released) => [
    text.replace(/"id":"\w+",("part":"[^"]*",)?"parameters":\{[^}]*\},/g, ""),
    released,
  ],
};

/** Asserts that `out` has all that the release fetched of this run: the very files, if the run had finished. */
export function expectReleasedFiles(run, out) {
  const [folder, ...names] = FETCHED[run];
  for (const name of names) {
    const texts = [read(out, name), read(FORMAT_1, folder, name)];
    const [now, released] =
      run === "finished" ? texts : (WITHOUT_ADDED[name] ?? WITHOUT_ADDED.json)(...texts);
    expect(now, name).toEqual(released);
  }
}
