/** What `import "pmlsweep"` gives: one module, and its types. */
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { promisify } from "node:util";
import { bundle, MODULES } from "./bundle.js";
import { filesIn, type Product } from "./step.js";

async function declarations(): Promise<Record<string, string>> {
  const folder = mkdtempSync(join(tmpdir(), "pmlsweep-types-"));
  try {
    const tsc = ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json", "--outDir", folder];
    await promisify(execFile)(process.execPath, tsc).catch(({ stdout, stderr }) => {
      throw new Error(stdout + stderr);
    });
    return Object.fromEntries(
      filesIn(folder).map((path) => [join("dist", relative(folder, path)), readFileSync(path, "utf8")]),
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export async function library(): Promise<Product> {
  const [code, types] = await Promise.all([
    bundle({
      ...MODULES,
      platform: "neutral",
      banner: {},
      entryPoints: ["core/index.ts"],
      outdir: "dist/core",
    }),
    declarations(),
  ]);
  // A file of types alone is no input of the bundle.
  const typed = Object.keys(types).map((path) => relative("dist", path).replace(/\.d\.ts$/, ".ts"));
  return {
    inputs: [...code.inputs, ...typed, "tsconfig.build.json"],
    outputs: { ...code.outputs, ...types },
  };
}
