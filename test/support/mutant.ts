import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect } from "vitest";
import { commands } from "../../scripts/build/command.js";
import { file, ROOT, scratch } from "./files.js";

/** The path of a build of the command in which one place of core/ has `faulty` for `sound`. */
export async function mutant(sound, faulty) {
  const outdir = scratch();
  const changed = [];
  const mutate = ({ path }) => {
    const source = readFileSync(path, "utf8");
    if (!path.startsWith(join(ROOT, "core")) || !source.includes(sound)) return undefined;
    changed.push(path);
    return { contents: source.replace(sound, faulty), loader: "ts" };
  };
  await build({
    ...commands(),
    outdir,
    // A local run loads none of the SDK.
    external: ["@aws-sdk/*"],
    plugins: [{ name: "mutate", setup: ({ onLoad }) => onLoad({ filter: /\.ts$/ }, mutate) }],
  });
  expect(changed).toHaveLength(1);
  file({ type: "module" }, "package.json", outdir);
  return join(outdir, "main.js");
}
