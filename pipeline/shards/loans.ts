/**
 * An edit moves jobs into new shards. Those that were finished, and were dear, are copied from the files of the
 * earlier plan: a job's row depends on nothing but the job and the code.
 */
import { sha256 } from "../hash.js";
import { batches, caseCount, specAt } from "../jobs/cases.js";
import { jobCost } from "../jobs/cost.js";
import type { Family, Sweep } from "../sweep/sweep.js";
import { decodeShard } from "./format.js";
import type { Shard } from "./plan.js";
import type { Shelf } from "./shelf.js";

/** A design without a solve is worth looking up from this many seconds on. */
const DEAR = 1e-3;

export interface Planned {
  readonly sweep: Sweep;
  readonly shards: readonly Shard[];
}

/** By the key of the file that has them: each job's line in its own shard, and its line there. */
export type Loans = Readonly<Record<string, readonly (readonly [here: number, there: number])[]>>;

function isDear(family: Family, { media }: Sweep): boolean {
  const isDearAt = (index: number): boolean => {
    const spec = specAt(family, index, media);
    const { seconds, setup } = jobCost(spec, Math.max(...family.m));
    // An earlier plan may be kept without its files, and then a spectrum can be of any length.
    return seconds + setup >= DEAR || (!!spec.spectrum && !spec.spectrum.length);
  };
  return family.base.problem !== undefined || [0, caseCount(family) - 1].some(isDearAt);
}

export function hasDearJobs(sweep: Sweep): boolean {
  return sweep.families.some((family) => isDear(family, sweep));
}

/** The dear jobs of the wanted shards, each with a key and its line. */
function* dearJobs(
  { sweep, shards }: Planned,
  wanted: (shard: Shard) => boolean,
): Generator<[key: string, Shard, line: number]> {
  const dear = new Set(sweep.families.filter((family) => isDear(family, sweep)));
  for (const shard of dear.size > 0 ? shards.filter(wanted) : []) {
    let line = 0;
    for (const { family, spec, m } of batches(sweep, shard.from, shard.to)) {
      const key = dear.has(family) && sha256(JSON.stringify(spec)).slice(0, 32);
      if (key) for (const [i, each] of m.entries()) yield [key + each, shard, line + i];
      line += m.length;
    }
  }
}

/** The shards, with loans on those that have no file. `earlier` is of the same code, and `stored` has the files' keys. */
export function withLoans(now: Planned, earlier: Planned, stored: ReadonlySet<string>): Shard[] {
  const missing = new Map<string, [Shard, number][]>();
  for (const [key, ...place] of dearJobs(now, ({ key: file }) => !stored.has(file)))
    missing.set(key, [...(missing.get(key) ?? []), place]);
  const loans = new Map<Shard, Record<string, [number, number][]>>();
  for (const [key, lender, there] of missing.size > 0
    ? dearJobs(earlier, ({ key: file }) => stored.has(file))
    : []) {
    for (const [shard, here] of missing.get(key) ?? []) {
      const own = loans.get(shard) ?? {};
      own[lender.key] ??= [];
      own[lender.key].push([here, there]);
      loans.set(shard, own);
    }
    missing.delete(key);
  }
  return now.shards.map((shard) => (loans.has(shard) ? { ...shard, loans: loans.get(shard) } : shard));
}

export function jobsOnLoan(shards: readonly Shard[]): number {
  return shards
    .flatMap(({ loans = {} }) => Object.values(loans))
    .reduce((sum, { length }) => sum + length, 0);
}

/**
 * A shard's borrowed rows, by their line. Where a lender has expired, is damaged, or is not reached within
 * `seconds`, the jobs are simply computed.
 */
export async function borrow(
  { store, good }: Shelf,
  { loans = {} }: Shard,
  seconds = Number.POSITIVE_INFINITY,
): Promise<Map<number, string>> {
  const deadline = Date.now() + 1000 * seconds;
  const rows = new Map<number, string>();
  for (const [key, lines] of Object.entries(loans)) {
    if (Date.now() > deadline) break;
    const file = await store.get(good + key);
    const theirs = [...((file && decodeShard(key, file)) ?? [])];
    for (const [here, there] of lines) if (theirs[there]) rows.set(here, theirs[there]);
  }
  return rows;
}
