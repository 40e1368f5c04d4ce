#!/usr/bin/env node
import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { InputError } from "../core/faults.js";
import { codeOf, EnvironmentError, messageOf } from "../pipeline/errors.js";
import { printable } from "../pipeline/wording.js";
import { cancelCommand } from "./cancel.js";
import { checkCommand } from "./check.js";
import { EXIT } from "./exit.js";
import { fetchCommand } from "./fetch.js";
import { gridCommand } from "./grid.js";
import { historyCommand } from "./history.js";
import { listCommand } from "./list.js";
import { planCommand } from "./plan.js";
import { retryCommand } from "./retry.js";
import { runCommand } from "./run.js";
import { statusCommand } from "./status.js";
import { workCommand } from "./work.js";

const MAX_FAULTS_SHOWN = 50;

/** Prints the error without a stack trace, and gives its exit code. */
function explain(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  if (error instanceof InputError) {
    const { faults } = error;
    for (const { field, message } of faults.slice(0, MAX_FAULTS_SHOWN))
      console.error(printable(`${field}: ${message}`));
    if (faults.length > MAX_FAULTS_SHOWN) console.error("… and more.");
    return EXIT.badInput;
  }
  console.error(`pmlsweep: ${messageOf(error)}`);
  if (process.env.PMLSWEEP_DEBUG) console.error(error);
  return error instanceof EnvironmentError ? EXIT.environment : EXIT.failed;
}

// A reader such as `head` may leave early; any other failure to print is the environment's.
process.stdout.on("error", (error) => {
  if (codeOf(error) !== "EPIPE")
    process.exit(explain(new EnvironmentError(`cannot print: ${error.message}`)));
});

const program = new Command("pmlsweep")
  .description("Near-optimal absorbing layers for Helmholtz solvers, and convergence sweeps of them.")
  .version(createRequire(import.meta.url)("pmlsweep/package.json").version)
  .addHelpText(
    "after",
    "\nExit codes: 0 done; 1 failed jobs or a regression; 2 bad input; 3 the environment.",
  )
  .exitOverride();
for (const command of [
  gridCommand,
  runCommand,
  planCommand,
  checkCommand,
  listCommand,
  statusCommand,
  fetchCommand,
  cancelCommand,
  retryCommand,
  workCommand,
  historyCommand,
]) {
  program.addCommand(command.copyInheritedSettings(program));
}

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = explain(error);
}
