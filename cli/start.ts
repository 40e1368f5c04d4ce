#!/usr/bin/env node
/**
 * The executable, built as CommonJS. Scripts call `grid` in loops, and loading ES modules or compiling them takes longer
 * than a design, so it has a script of its own, with V8's bytecode if this Node built it.
 */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const [command, ...flags] = process.argv.slice(2);

// Math must be replaced before any other code runs, so that too has a script of its own.
if (/^(grid|cpml)$/.test(command) && flags.includes("--portable")) require(join(__dirname, "portable.js"));
else if (command === "grid") {
  const bytecode = join(__dirname, `grid-${process.version}-${process.platform}-${process.arch}.bin`);
  const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
  new Script(readFileSync(join(__dirname, "grid.js"), "utf8"), { cachedData }).runInThisContext()(require);
} else {
  const commands = "../commands/main.js";
  import(commands);
}
