/** Which loans pay in the cloud, where a lender's file takes a request and not a read from disk. */
import { batches } from "../jobs/cases.js";
import { jobCost } from "../jobs/cost.js";
import type { Loans, Planned } from "../shards/loans.js";
import type { Shard } from "../shards/plan.js";
import type { Sweep } from "../sweep/sweep.js";
import { DEFAULT_SIZING, readingSeconds, slowdown } from "./sizing.js";

/** At its fastest, which is when a loan gains least. */
const SLOWDOWN = slowdown(DEFAULT_SIZING);

/**
 * The seconds that a worker may spend on a shard's lenders: half of those that it was given for the shard. So the
 * shard still fits if every lender turns out to be damaged.
 */
export function borrowingSeconds({ seconds }: Shard): number {
  return (SLOWDOWN * seconds) / 2;
}

function fileBytes(sweep: Sweep, { from, to }: Shard): number {
  let bytes = 0;
  for (const { spec, m } of batches(sweep, from, to))
    for (const each of m) bytes += jobCost(spec, each).output;
  return bytes;
}

/** What each line's loan saves. A case's setup is saved only if all its jobs are lent. */
function savings(sweep: Sweep, { from, to }: Shard, loans: Loans): number[] {
  const lent = new Set(Object.values(loans).flatMap((lines) => lines.map(([here]) => here)));
  const saved: number[] = [];
  for (const { spec, m } of batches(sweep, from, to)) {
    const share = m.every((_, i) => lent.has(saved.length + i)) ? 1 / m.length : 0;
    for (const each of m) {
      const { seconds, setup } = jobCost(spec, each);
      saved.push(SLOWDOWN * (seconds + share * setup));
    }
  }
  return saved;
}

/** The shards with only those lenders that save more than they take, the best first, as far as there is time. */
export function withPayingLoans({ sweep, shards }: Planned, earlier: Planned): Shard[] {
  const lenders = new Map(earlier.shards.map((shard) => [shard.key, shard]));
  const fetches = new Map<string, number>();
  const fetchOf = (key: string): number => {
    const seconds = fetches.get(key) ?? readingSeconds(fileBytes(earlier.sweep, lenders.get(key) as Shard));
    fetches.set(key, seconds);
    return seconds;
  };
  return shards.map(({ loans, ...shard }) => {
    if (!loans) return shard;
    const saved = savings(sweep, shard, loans);
    const offers = Object.entries(loans).map(([key, lines]) => ({
      key,
      gain: lines.reduce((sum, [here]) => sum + saved[here], 0) / fetchOf(key),
    }));
    const kept: Record<string, Loans[string]> = {};
    let left = borrowingSeconds(shard);
    for (const { key, gain } of offers.sort((a, b) => b.gain - a.gain)) {
      if (gain <= 1 || fetchOf(key) > left) continue;
      left -= fetchOf(key);
      kept[key] = loans[key];
    }
    return Object.keys(kept).length > 0 ? { ...shard, loans: kept } : shard;
  });
}
