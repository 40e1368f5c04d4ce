import { createReadStream, existsSync, mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, normalize } from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { faultAt, refuse } from "../core/faults.js";
import { printable } from "../core/wording.js";
import { decode, fileError } from "../formats/read/text.js";
import type { Baseline } from "../pipeline/check/baseline.js";
import { type Comparison, regressionsOf, sentence } from "../pipeline/check/finding.js";
import { isReport, junitReport, markdownReport, verdictLine } from "../pipeline/check/formats.js";
import { DEFAULT_TOLERANCES } from "../pipeline/check/row.js";
import { makeFolder, writingTo } from "../pipeline/local/disk.js";
import { readBytes } from "../pipeline/local/read.js";
import { realPath, replaceFile } from "../pipeline/local/replace.js";
import { RESULT_NAMES } from "../pipeline/results/file.js";
import { readCases } from "../pipeline/results/read.js";
import { type ExecuteOptions, execute } from "./execute.js";
import { EXIT } from "./exit.js";
import { outOption, threadsOption } from "./options.js";
import { stackOption, targetOption } from "./stack.js";
import { openSweep } from "./sweep-file.js";

const MAX_NOTES_SHOWN = 20;

interface Options extends Omit<ExecuteOptions, "out"> {
  readonly baseline: string;
  readonly update?: boolean;
  readonly out?: string;
  readonly junit?: string;
  readonly markdown?: string;
  readonly errorTolerance: number;
  readonly stepTolerance: number;
  readonly rateTolerance: number;
}

function tolerance(text: string): number {
  if (text.trim() === "" || !(Number(text) >= 0))
    throw new InvalidArgumentError("It must be a number from 0 up.");
  return Number(text);
}

/** Even to update it, a file must be a baseline: a slip of the hand should not replace something else. */
async function openBaseline({ baseline: path, update }: Options): Promise<Baseline> {
  const { MAX_BASELINE_BYTES, parseBaseline } = await import("../pipeline/check/baseline.js");
  if (update && !(existsSync(path) && statSync(path).size > 0)) return new Map();
  if (!existsSync(path)) throw fileError(path, "no such file: add --update to write the first baseline");
  return parseBaseline(path, decode(path, readBytes(path, MAX_BASELINE_BYTES)));
}

/** A report may replace an earlier one, and nothing else. Paths are compared by where their links lead. */
function checkPaths({ junit, markdown, out, baseline }: Options): void {
  const same = (a: string | undefined, b: string | undefined): boolean =>
    a !== undefined && b !== undefined && realPath(a) === realPath(b);
  const results = out === undefined ? [] : RESULT_NAMES.map((name) => join(realPath(normalize(out)), name));
  // A result file takes the place of a link, so the link's own place counts too.
  const isResult = (path: string): boolean =>
    [realPath(path), join(realPath(dirname(path)), basename(path))].some((each) => results.includes(each));
  const clash = (path: string | undefined): string | undefined => {
    if (!path) return undefined;
    if (isResult(path)) return `would replace ${path}, which is one of the results in --out`;
    const foreign = existsSync(path) && statSync(path).isFile() && !isReport(readFileSync(path, "utf8"));
    return foreign || same(path, baseline)
      ? `would replace ${path}, which is not an earlier report`
      : undefined;
  };
  refuse([
    ...faultAt("--junit", clash(junit)),
    ...faultAt("--markdown", same(junit, markdown) ? "is the same file as --junit" : clash(markdown)),
    ...faultAt("--out", isResult(baseline) ? `would replace ${baseline}` : undefined),
  ]);
}

function save(path: string, body: string | AsyncIterable<Uint8Array>): Promise<void> {
  return writingTo(path, async () => {
    if (!existsSync(path)) await makeFolder(dirname(realPath(path)));
    await replaceFile(path, body);
  });
}

function print(comparison: Comparison): void {
  const notes = comparison.findings.filter(({ kind }) => kind !== "regression");
  for (const finding of [...notes.slice(0, MAX_NOTES_SHOWN), ...regressionsOf(comparison)]) {
    console.log(printable(`${finding.kind.toUpperCase()}  ${sentence(finding)}`));
  }
  console.log(verdictLine(comparison));
}

async function check(file: string, options: Options): Promise<void> {
  checkPaths(options);
  const loaded = await openSweep(file);
  const baseline = await openBaseline(options);
  const { compare } = await import("../pipeline/check/compare.js");
  const out =
    options.out ?? (await writingTo(tmpdir(), async () => mkdtempSync(join(tmpdir(), "pmlsweep-check-"))));
  if (options.out === undefined) process.once("exit", () => rmSync(out, { recursive: true, force: true }));

  const counts = await execute(loaded, { ...options, out, fresh: true });
  if (counts?.missing)
    throw new Error("the run was cancelled before it finished, so nothing was compared or updated");
  const rows = (): AsyncIterable<Uint8Array> => createReadStream(join(out, "rows.jsonl"));
  const tolerances = {
    error: options.errorTolerance,
    steps: options.stepTolerance,
    rate: options.rateTolerance,
  };
  const comparison = await compare(baseline, readCases(rows()), tolerances);
  print(comparison);
  for (const [path, format] of [
    [options.junit, junitReport],
    [options.markdown, markdownReport],
  ] as const) {
    if (path) await save(path, format(loaded.sweep.name, comparison));
  }

  // Against no baseline, only failed jobs and broken bounds are regressions, and a baseline must have neither.
  const bad = regressionsOf(
    options.update ? await compare(new Map(), readCases(rows()), tolerances) : comparison,
  );
  if (bad.length > 0) process.exitCode = EXIT.failed;
  if (!options.update) return;
  if (bad.length === 0) await save(options.baseline, rows());
  console.error(
    bad.length === 0
      ? `Wrote ${options.baseline}.`
      : `${options.baseline} is unchanged: some rows failed or broke a bound.`,
  );
}

export const checkCommand = new Command("check")
  .description("recompute a sweep, and compare it with a baseline")
  .argument("<sweep>", "a sweep file, in YAML or JSON")
  .requiredOption("--baseline <file>", "the rows.jsonl to compare with")
  .option("--update", "rewrite the baseline with the new rows")
  .option("--junit <file>", "also write the findings as JUnit XML")
  .option("--markdown <file>", "also write the findings as Markdown")
  .option("--error-tolerance <ratio>", "how much an error may grow", tolerance, DEFAULT_TOLERANCES.error)
  .option("--step-tolerance <ratio>", "how far a step may move", tolerance, DEFAULT_TOLERANCES.steps)
  .option("--rate-tolerance <amount>", "how much a fitted rate may rise", tolerance, DEFAULT_TOLERANCES.rate)
  .addOption(outOption("keep the new results in this folder"))
  .addOption(targetOption())
  .addOption(threadsOption())
  .addOption(stackOption())
  .action(check);
