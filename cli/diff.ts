import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { refuse } from "../core/faults.js";
import { fileError } from "../formats/read/text.js";
import { casesIn } from "../pipeline/check/baseline.js";
import { compare } from "../pipeline/check/compare.js";
import { regressionsOf } from "../pipeline/check/finding.js";
import { EXIT } from "./exit.js";
import {
  readRows,
  reportFaults,
  tell,
  tolerancesOf,
  type VerdictOptions,
  withVerdictOptions,
} from "./verdict.js";

/** A file of rows is taken as it is. A folder's summary, which is written last, says whether its run finished. */
function rowsAt(path: string): string {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return path;
  const summary = join(path, "summary.json");
  if (!existsSync(summary)) throw fileError(path, "holds no finished run: it has no summary.json");
  if (/"complete":\s*false/.test(readFileSync(summary).subarray(-1000).toString()))
    throw fileError(path, "holds an unfinished run: fetch it again once it has ended");
  return join(path, "rows.jsonl");
}

async function diff(a: string, b: string, options: VerdictOptions): Promise<void> {
  const paths = [a, b].map(rowsAt);
  refuse(reportFaults(options, paths[0]));
  const [before, after] = paths.map(readRows);
  const comparison = await compare(before, casesIn(after), tolerancesOf(options));
  await tell(`${b} against ${a}`, comparison, options);
  if (regressionsOf(comparison).length > 0) process.exitCode = EXIT.failed;
}

export const diffCommand = withVerdictOptions(
  new Command("diff")
    .description("compare two finished runs by check's rules, without recomputing")
    .argument("<a>", "the earlier run: a result folder, or its rows.jsonl")
    .argument("<b>", "the later one"),
).action(diff);
