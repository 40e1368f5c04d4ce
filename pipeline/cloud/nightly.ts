/** The scheduled check: a fresh run whose aggregator also compares it with a baseline. */
import { parseBaseline } from "../check/baseline.js";
import { compare } from "../check/compare.js";
import { regressionsOf } from "../check/finding.js";
import { DEFAULT_TOLERANCES } from "../check/row.js";
import { sha256 } from "../hash.js";
import { readCases } from "../results/read.js";
import { FORMAT_VERSION } from "../results/summary.js";
import type { Shard } from "../shards/plan.js";
import type { Sweep } from "../sweep/sweep.js";
import type { Bucket, Cloud } from "./cloud.js";
import { nightKey, type Verdict } from "./history.js";
import { defineRun, launch } from "./launch.js";
import { log } from "./log.js";
import type { Manifest } from "./records.js";
import { sourceKey } from "./source.js";

/** Made at synthesis and deployed with the function, so a faulty file fails the deploy and not the night. */
export interface NightlyPlan {
  readonly sweep: Sweep;
  readonly shards: readonly Shard[];
  readonly baseline: string;
  /** The zip of its files, in base64. */
  readonly source: string;
}

function baselineKey(run: string): string {
  return `runs/${run}/baseline.jsonl`;
}

/** `time` is the event's. It names the run, so an event that is delivered twice launches one. */
export async function launchNight(
  cloud: Cloud,
  { sweep, shards, baseline, source }: NightlyPlan,
  time: string,
): Promise<void> {
  const { run, manifest } = defineRun(sweep, shards, time + sha256(baseline));
  await cloud.bucket.put(baselineKey(run), baseline);
  await cloud.bucket.put(sourceKey(run), Buffer.from(source, "base64"));
  const night = new Date(time).toISOString().slice(0, 10);
  log("launched a night", { night, ...(await launch(cloud, { run, manifest: { ...manifest, night } })) });
}

/** Keeps the night's rows and verdict under its date, and reports the verdict as metrics. */
export async function judgeNight(
  bucket: Bucket,
  run: string,
  { codeHash }: Manifest,
  night: string,
  rowsKey: string,
): Promise<void> {
  const key = baselineKey(run);
  const baseline = parseBaseline(key, String((await bucket.get(key)) ?? ""));
  const comparison = await compare(baseline, readCases(await bucket.stream(rowsKey)), DEFAULT_TOLERANCES);
  const regressions = regressionsOf(comparison).length;
  const verdict: Verdict = {
    formatVersion: FORMAT_VERSION,
    night,
    run,
    codeHash,
    passed: regressions === 0,
    ...comparison,
  };
  await bucket.put(nightKey(night, "rows.jsonl"), (await bucket.get(rowsKey)) ?? "");
  await bucket.put(nightKey(night, "verdict.json"), JSON.stringify(verdict));
  log("a night was judged", { night, run }, { Verdicts: 1, Regressions: regressions });
}
