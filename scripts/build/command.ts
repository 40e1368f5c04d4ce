/** The command. dist/cli/main.js runs `grid` from a script of its own, and all else from dist/commands. */
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { BuildOptions, Plugin } from "esbuild";
import { bundleText, MODULES, SCRIPT } from "./bundle.js";
import { filesIn, type Product } from "./step.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const MAIN = join(ROOT, "cli", "main.ts");

/** Every command. A file named *-thread.ts is a thread's entry point, and lands beside whatever starts it. */
export function commands(): BuildOptions {
  const sources = ["cli", "pipeline"].flatMap((folder) => filesIn(join(ROOT, folder)));
  const threads = sources.filter((path) => path.endsWith("-thread.ts"));
  return { ...MODULES, entryPoints: [MAIN, ...threads], outdir: "dist/commands" };
}

const onlyGrid: Plugin = {
  name: "only-grid",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\./ }, ({ importer, kind, path }) =>
      importer === MAIN && kind === "dynamic-import" && !path.startsWith("./grid")
        ? { external: true }
        : undefined,
    ),
};

/** Each of Node's modules loads when it is first used: commander, for one, asks for child_process and never needs it. */
const lazyBuiltins: Plugin = {
  name: "lazy-builtins",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^(node:|stream$)/ }, ({ path, namespace }) =>
      namespace === "lazy" || /^node:(events|fs|path|process)$/.test(path)
        ? { external: true }
        : { path, namespace: "lazy" },
    );
    onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({
      contents: `module.exports = Object.create(new Proxy({}, { get: (_, name) => require("${path}")[name] }));`,
    }));
  },
};

/** Scripts call `grid` in loops, and Node's loader of ES modules would take as long as the design. */
export async function launcher(): Promise<Product> {
  const grid = await bundleText(MAIN, { ...SCRIPT, plugins: [onlyGrid, lazyBuiltins] });
  const main = `#!/usr/bin/env node
if (process.argv[2] === "grid") require("./grid.js");
else import("../commands/main.js");
`;
  return {
    inputs: grid.inputs,
    outputs: {
      "dist/cli/main.js": main,
      "dist/cli/grid.js": grid.text,
      "dist/cli/package.json": '{ "type": "commonjs" }\n',
    },
  };
}
