/** Tables for the terminal. */
import { createReadStream } from "node:fs";
import { join } from "node:path";
import { columns, counted, printable } from "../core/wording.js";
import { readCases } from "../pipeline/results/read.js";
import type { Counts } from "../pipeline/results/summary.js";
import { type Table, tabulator } from "../pipeline/results/table.js";
import { failureLog, failuresOf } from "../pipeline/shards/failures.js";
import { EXIT } from "./exit.js";

const MAX_LINES = 400;

/** Prints the first tables of the results in `dir` and the failures beyond them, and sets the exit code. */
export async function showResults(dir: string, counts: Counts): Promise<void> {
  let [lines, cases, failed] = [0, 0, 0];
  const late: string[] = [];
  const failures = failureLog((line) => late.push(printable(line)));
  const tables = tabulator();
  const print = (table: Table): void => {
    const { title, headings, rows, notes } = table;
    console.log([printable(title), columns([headings, ...rows]), ...notes.map(printable), ""].join("\n"));
    cases += table.cases;
  };
  for await (const results of readCases(createReadStream(join(dir, "rows.jsonl")))) {
    if (lines < MAX_LINES) {
      tables.add(results).forEach(print);
      lines += results.results.length > 1 ? results.results.length + 4 : 1;
    } else for (const failure of failuresOf(results.summary.case, results.results)) failures.add(failure);
    failed += results.summary.failed;
    if (lines >= MAX_LINES && failed >= counts.failed) break;
  }
  tables.end().forEach(print);
  if (cases < counts.cases)
    console.log(`… and ${counted(counts.cases - cases, "more case")}, in ${join(dir, "table.md")}.`);
  for (const line of late) console.log(line);
  const trouble = (["failed", "missing"] as const).filter((kind) => counts[kind] > 0);
  const tally = [`${counted(counts.ok, "job")} done`, ...trouble.map((kind) => `${counts[kind]} ${kind}`)];
  console.error(`${tally.join(", ")}. The results are in ${dir}.`);
  process.exitCode = trouble.length > 0 ? EXIT.failed : EXIT.done;
}
