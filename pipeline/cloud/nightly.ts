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
import type { Cloud } from "./cloud.js";
import { nightKey, type Verdict } from "./history.js";
import { defineRun, launch } from "./launch.js";
import { log } from "./log.js";
import { type Attempt, attemptKey, type End, latestAttempts, readEnd, readManifest } from "./records.js";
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

/**
 * If the attempt is a night's, keeps its rows and verdict under the date, and reports the verdict as metrics. It
 * follows the end, since rival aggregators can see different rows, and only the end says whose stand.
 */
export async function judgeNight(
  { bucket, report }: Cloud,
  attempt: Attempt,
  { results }: End,
): Promise<void> {
  const { run } = attempt;
  if (!results) return;
  const { night, codeHash } = await readManifest(bucket, run);
  const judgedKey = attemptKey(attempt, "watch/judged");
  if (!night || (await bucket.has(judgedKey))) return;
  const [last] = await latestAttempts(bucket, run);
  if (last.attempt > attempt.attempt && (await readEnd(bucket, last))?.results) return;

  const rowsKey = `${results.prefix}rows.jsonl`;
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
  await report("a night was judged", { night, run }, { Verdicts: 1, Regressions: regressions });
  await bucket.put(judgedKey, night);
}
