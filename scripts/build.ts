/** Builds dist/: the compiled sources, and the generated modules that built.d.ts declares. */

import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import asc from "assemblyscript/asc";
import { sha256 } from "../pipeline/hash.js";
import { bundle, bundledLicences } from "./bundle.js";

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

function writeConstants(module: string, constants: Record<string, string>): void {
  const lines = Object.entries(constants).map(
    ([name, value]) => `export const ${name} = ${JSON.stringify(value)};\n`,
  );
  write(`dist/built/${module}.js`, lines.join(""));
}

rmSync("dist", { recursive: true, force: true });

// All of mathjs takes most of a second to load; its parser alone, a tenth of that.
const parser = `import { create, parseDependencies } from "mathjs/number";
  export const { parse } = create({ parseDependencies });`;
write("dist/built/expression-parser.cjs", bundle({ stdin: { contents: parser, resolveDir: "." } }));

const options = [
  "--optimizeLevel",
  "3",
  "--enable",
  "simd",
  "--runtime",
  "stub",
  "--noAssert",
  "--use",
  "abort=",
  "--runPasses",
  "inlining-optimizing",
];
const compiled = await asc.main(["core/sparse/assembly/index.ts", "--outFile", "kernel.wasm", ...options], {
  writeFile: (_, contents) =>
    writeConstants("kernel", { kernelBase64: Buffer.from(contents).toString("base64") }),
});
if (compiled.error) throw new Error(String(compiled.stderr));

// Hashing a minified bundle takes in every dependency, and leaves out comments and layout.
writeConstants("code-hash", {
  codeHash: sha256(bundle({ entryPoints: ["pipeline/shards/compute.ts"] })).slice(0, 16),
});

const page = { platform: "browser", format: "iife", target: "es2022" } as const;
writeConstants("report-page", {
  script: bundle({ ...page, entryPoints: ["pipeline/report/page/main.ts"] }),
  style: bundle({ ...page, entryPoints: ["pipeline/report/page/style.css"] }),
});

// The SDK is bundled too: the runtime's own copy changes without notice, and loads more slowly.
for (const file of readdirSync("functions")) {
  const folder = `dist/functions/${basename(file, ".ts")}`;
  write(`${folder}/index.js`, bundle({ entryPoints: [`functions/${file}`] }));
  write(`${folder}/package.json`, '{ "type": "commonjs" }\n');
}

execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"], {
  stdio: "inherit",
});
for (const program of ["dist/cli/main.js", "dist/infra/app.js"]) chmodSync(program, 0o755);
write("dist/THIRD-PARTY-LICENCES.txt", bundledLicences());
