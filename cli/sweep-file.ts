import { printable } from "../core/wording.js";
import type { LoadedSweep } from "../pipeline/sweep/load.js";

/** The parsers take a moment to load, so only the commands that read a sweep file do. */
export async function openSweep(file: string): Promise<LoadedSweep> {
  const { loadSweep } = await import("../pipeline/sweep/load.js");
  const loaded = loadSweep(file);
  for (const line of [...loaded.notes, ...loaded.warnings]) console.error(printable(line));
  return loaded;
}
