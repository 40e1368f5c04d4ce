/** The nights' verdicts in the bucket. */
import pMap from "p-map";
import { type Comparison, type Finding, regressionsOf } from "../check/finding.js";
import { listAll } from "../store.js";
import { type Bucket, PARALLEL } from "./cloud.js";
import { readJson } from "./records.js";

export interface Verdict extends Comparison {
  readonly formatVersion: number;
  /** The date in UTC. */
  readonly night: string;
  readonly run: string;
  readonly codeHash: string;
  readonly passed: boolean;
}

const NIGHTS = "nightly/";

export function nightKey(night: string, name: "verdict.json" | "rows.jsonl"): string {
  return `${NIGHTS}${night}/${name}`;
}

/** The oldest first. */
export async function readVerdicts(bucket: Bucket): Promise<Verdict[]> {
  const names = [...(await listAll(bucket, NIGHTS))].filter((name) => name.endsWith("/verdict.json"));
  const verdicts = await pMap(names, (name) => readJson<Verdict>(bucket, NIGHTS + name), PARALLEL);
  return verdicts.filter((verdict) => verdict !== undefined);
}

/** A stretch of verdicts in each of which one case regressed. */
export interface Episode {
  /** Its first finding on the first night. */
  readonly finding: Finding;
  readonly began: Verdict;
  readonly lastGood?: Verdict;
  ended?: Verdict;
}

export function episodesOf(verdicts: readonly Verdict[]): Episode[] {
  const episodes: Episode[] = [];
  const open = new Map<string, Episode>();
  verdicts.forEach((verdict, index) => {
    const regressions = regressionsOf(verdict);
    const wrong = new Set(regressions.map((finding) => finding.case));
    for (const [name, episode] of open) {
      if (wrong.has(name)) continue;
      episode.ended = verdict;
      open.delete(name);
    }
    for (const finding of regressions) {
      if (open.has(finding.case)) continue;
      const before: Verdict | undefined = verdicts[index - 1];
      const episode = {
        finding,
        began: verdict,
        lastGood: before?.cases.includes(finding.case) ? before : undefined,
      };
      open.set(finding.case, episode);
      episodes.push(episode);
    }
  });
  return episodes;
}
