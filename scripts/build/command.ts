/** dist/commands: cli/main.ts with every command. */
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { BuildOptions } from "esbuild";
import { MODULES } from "./bundle.js";
import { filesIn } from "./step.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A file named *-thread.ts is a thread's entry point, and lands beside whatever starts it. */
export function commands(): BuildOptions {
  const sources = ["cli", "pipeline"].flatMap((folder) => filesIn(join(ROOT, folder)));
  const threads = sources.filter((path) => path.endsWith("-thread.ts"));
  return { ...MODULES, entryPoints: [join(ROOT, "cli/main.ts"), ...threads], outdir: "dist/commands" };
}
