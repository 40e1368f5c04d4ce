import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { defineRun } from "../../../pipeline/cloud/launch.js";
import { DEFAULT_SIZING, planForLambda } from "../../../pipeline/cloud/sizing.js";
import { packSource } from "../../../pipeline/cloud/source.js";
import { loadSweep } from "../../../pipeline/sweep/load.js";
import { pmlsweep } from "../cli.js";
import { file } from "../files.js";

/** A sweep with a shard for each job: its run, its nightly plan, and the rows that the command writes locally. */
export async function subjectOf(m) {
  const folder = mkdtempSync(join(tmpdir(), "pmlsweep-"));
  const out = join(folder, "out");
  const path = file(
    { name: "small", m, intervals: { negative: [-100, -1], positive: [1, 100] }, shardSeconds: 1e-9 },
    "small.json",
    folder,
  );
  const { code, stderr } = await pmlsweep("run", path, "--out", out);
  if (code !== 0) throw new Error(stderr);
  const loaded = loadSweep(path);
  const { shards } = planForLambda(loaded, DEFAULT_SIZING);
  const rows = readFileSync(join(out, "rows.jsonl"), "utf8");
  const source = Buffer.from(packSource(loaded.source())).toString("base64");
  rmSync(folder, { recursive: true });
  return {
    rows,
    run: defineRun(loaded.sweep, shards),
    night: { sweep: loaded.sweep, shards, baseline: rows, source },
  };
}
