import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ROOT } from "./files.js";

export const MAIN = join(ROOT, "dist/cli/main.js");

/** Starts a program. `done` resolves with its exit code and output. */
export function start(program, args, { env, ...options } = {}) {
  const child = spawn(program, args, {
    ...options,
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      output[stream] += text;
    });
  }
  return { child, output, done: once(child, "close").then(([code]) => ({ code, ...output })) };
}

export const startCli = (args, options) => start(process.execPath, [MAIN, ...args], options);

export const pmlsweep = (...args) => startCli(args).done;

/** Node's options to run this source first, in every thread. */
export const preload = (source) => ({
  NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(source)}`,
});

export async function until(condition, seconds = 60) {
  for (const end = Date.now() + 1000 * seconds; Date.now() < end; await sleep(20)) {
    const value = await condition();
    if (value) return value;
  }
  throw new Error(`still false after ${seconds} s: ${condition}`);
}
