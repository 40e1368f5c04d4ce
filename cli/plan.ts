import { Command } from "commander";
import { counted, duration, printable, size } from "../pipeline/wording.js";
import { threadsOption } from "./options.js";

async function plan(file: string, options: { threads?: number }): Promise<void> {
  const { loadSweep } = await import("../pipeline/sweep/load.js");
  const { planLocally, threadsFor } = await import("../pipeline/local/run.js");
  const loaded = loadSweep(file);
  const planned = planLocally(loaded);
  const { jobs, cases, shards, seconds, output } = planned;
  const threads = threadsFor(planned, options.threads);
  console.log(
    `${printable(loaded.sweep.name)}: ${counted(jobs, "job")} in ${counted(cases, "case")}, packed into ${counted(shards.length, "shard")}`,
  );
  console.log(`Rows: about ${size(output)}`);
  console.log(`Time: about ${duration(seconds / threads)} on ${counted(threads, "thread")}`);
}

export const planCommand = new Command("plan")
  .description("count a sweep's jobs and shards, and estimate its time and cost; run nothing")
  .argument("<sweep>", "a sweep file, in YAML or JSON")
  .addOption(threadsOption())
  .action(plan);
