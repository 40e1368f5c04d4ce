import { Command } from "commander";
import { onInterrupt } from "./exit.js";
import { defaultOut, outOption, threadsOption } from "./options.js";
import { terminalObserver } from "./progress.js";
import { showResults } from "./tables.js";

interface Options {
  readonly out?: string;
  readonly fresh?: boolean;
  readonly threads?: number;
}

async function run(file: string, options: Options): Promise<void> {
  const { loadSweep } = await import("../pipeline/sweep/load.js");
  const { planLocally, runLocally } = await import("../pipeline/local/run.js");
  const loaded = loadSweep(file);
  const out = options.out ?? defaultOut(loaded.sweep.name);
  onInterrupt("Interrupted. The same command resumes the run.");
  await showResults(
    out,
    await runLocally(loaded.sweep, planLocally(loaded), { ...options, out }, terminalObserver()),
  );
}

export const runCommand = new Command("run")
  .description("run or resume a sweep, and write its tables")
  .argument("<sweep>", "a sweep file, in YAML or JSON")
  .addOption(outOption())
  .option("--fresh", "compute everything anew, reusing no shard")
  .addOption(threadsOption())
  .action(run);
