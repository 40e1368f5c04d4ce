/** Bundling with esbuild, and the licences of what goes into the bundles. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type BuildOptions, buildSync } from "esbuild";

const bundledPackages = new Set<string>();

/** One minified file for Node, unless the options say otherwise. */
export function bundle(options: BuildOptions): string {
  const { outputFiles, metafile } = buildSync({
    bundle: true,
    minify: true,
    platform: "node",
    target: "node20",
    format: "cjs",
    mainFields: ["module", "main"],
    legalComments: "none",
    ...options,
    write: false,
    metafile: true,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const folder = input.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0];
    if (folder) bundledPackages.add(folder);
  }
  return outputFiles[0].text;
}

/** The licence and notice files of every package bundled so far. */
export function bundledLicences(): string {
  const texts = [...bundledPackages].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    return [`== ${name} (${license})`, ...files.map((file) => readFileSync(join(folder, file), "utf8"))].join(
      "\n\n",
    );
  });
  return texts.join("\n\n");
}
