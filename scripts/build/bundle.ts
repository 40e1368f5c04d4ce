/** Bundling with esbuild, and the licences of what goes into the bundles. */
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { type BuildOptions, build } from "esbuild";
import type { Product } from "./step.js";

const NODE: BuildOptions = {
  bundle: true,
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  legalComments: "none",
};

/** One minified CommonJS file. */
export const SCRIPT: BuildOptions = { ...NODE, format: "cjs", minify: true };

/** Readable ES modules in one folder, split where the source has `import()`. */
export const MODULES: BuildOptions = {
  ...NODE,
  format: "esm",
  splitting: true,
  entryNames: "[name]",
  // The CommonJS packages among them require Node's own modules.
  banner: {
    js: 'import { createRequire as requireFor } from "node:module"; const require = requireFor(import.meta.url);',
  },
};

export const BROWSER: BuildOptions = {
  ...SCRIPT,
  platform: "browser",
  format: "iife",
  target: "es2022",
  mainFields: ["browser", "module", "main"],
};

export async function bundle(options: BuildOptions): Promise<Product & { outputs: Record<string, string> }> {
  const { outputFiles, metafile } = await build({ ...options, write: false, metafile: true });
  return {
    inputs: Object.keys(metafile.inputs),
    outputs: Object.fromEntries(outputFiles.map(({ path, text }) => [relative(".", path), text])),
  };
}

/** A bundle of one entry point, as text. */
export async function bundleText(
  entryPoint: string,
  options: BuildOptions,
): Promise<{ inputs: readonly string[]; text: string }> {
  const { inputs, outputs } = await bundle({ ...options, entryPoints: [entryPoint] });
  return { inputs, text: Object.values(outputs)[0] };
}

/** The licence and notice files of the packages that these files belong to. */
export function licencesOf(inputs: readonly string[]): string {
  const folders = inputs.flatMap((input) => input.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
  const texts = [...new Set(folders)].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    return [`== ${name} (${license})`, ...files.map((file) => readFileSync(join(folder, file), "utf8"))].join(
      "\n\n",
    );
  });
  return texts.join("\n\n");
}
