/** Reading the longest spectrum allowed, and refusing a longer one. */
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { inProcess, show } from "./measure.js";

const READ = `
  import { readBytes } from "./pipeline/local/read.ts";
  import { readSpectrum } from "./formats/read/spectrum-file.ts";
  try { console.log(readSpectrum("z.txt", readBytes(process.argv[2], 1e9), 0).summary); }
  catch (error) { console.log(error.message); }`;

/** The least that a reader can do: no checks, and no places. */
const PEER = `
  import { readFileSync } from "node:fs";
  console.log(readFileSync(process.argv[2], "utf8").trimEnd().split("\\n").map(Number).length);`;

const CASES = [
  { lines: 4e6, cell: (i: number) => (i + 0.5).toExponential(18), outcome: "Read 4,000,000 eigenvalues" },
  { lines: 1e7, cell: (i: number) => `${1000 + (i % 9000)}.5`, outcome: "which is the limit" },
];

export async function reading(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "pmlsweep-"));
  const file = join(folder, "z.txt");
  const script = join(folder, "read.cjs");
  const run = (contents: string) => {
    buildSync({ stdin: { contents, resolveDir: "." }, bundle: true, platform: "node", outfile: script });
    return inProcess([script, file]);
  };
  try {
    for (const { lines, cell, outcome } of CASES) {
      writeFileSync(file, "");
      for (let start = 0; start < lines; start += 1e5)
        writeFileSync(file, Array.from({ length: 1e5 }, (_, i) => `${cell(start + i)}\n`).join(""), {
          flag: "a",
        });
      const [ours, peer] = [await run(READ), await run(PEER)];
      if (!ours.stdout.includes(outcome)) throw new Error(ours.stdout);
      console.log(
        `A spectrum of ${show(lines)} lines, ${show(statSync(file).size / 1e6, "MB")}: ${ours.stdout.trim()}`,
      );
      console.log(
        `  ${show(ours.seconds, "s")}, ${show(ours.megabytes, "MB")}; a bare split and Number: ${show(peer.seconds, "s")}, ${show(peer.megabytes, "MB")}: ${show(ours.seconds / peer.seconds)} times its time`,
      );
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
