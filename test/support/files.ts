import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const shipped = (name) => join(ROOT, "sweeps", name);

/** Ten quick jobs: the paper's table alone. */
export const PAPER_TABLE = join(ROOT, "test/fixtures/paper-table.yaml");

/** A folder that is removed after the test. */
export function scratch() {
  const dir = mkdtempSync(join(tmpdir(), "pmlsweep-"));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  return dir;
}

/** Writes a file; anything but text or bytes is written as JSON. */
export function file(content, name = "sweep.yaml", dir = scratch()) {
  const path = join(dir, name);
  writeFileSync(
    path,
    typeof content === "string" || content instanceof Uint8Array ? content : JSON.stringify(content),
  );
  return path;
}

export const read = (...path) => readFileSync(join(...path), "utf8");

export const rowsIn = (dir) =>
  read(dir, "rows.jsonl")
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

export const summaryIn = (dir) => JSON.parse(read(dir, "summary.json"));

/** A sweep of grids only, with `cases` cases. */
export function gridSweep(cases, more = {}) {
  const intervals = { negative: [-1000, -1], positive: [1, { from: 101, to: 100 + cases, step: 1 }] };
  return { name: "grids", m: { from: 2, to: 20, step: 2 }, intervals, ...more };
}
