import type { BuildOptions } from "esbuild";
import { bundleText } from "./bundle.js";

/** A script that gives the same bits on every engine: portable functions go in first, and `**` goes through them. */
export async function portableScript(
  entryPoint: string,
  options: BuildOptions,
): Promise<{ inputs: string[]; text: string }> {
  const parts = await Promise.all([
    bundleText("core/solvers/portable/install.ts", { ...options, format: "iife" }),
    bundleText(entryPoint, { ...options, supported: { "exponent-operator": false } }),
  ]);
  return { inputs: parts.flatMap(({ inputs }) => inputs), text: parts.map(({ text }) => text).join("\n") };
}
