/** One layer for a range of wave numbers. */
import { brief, type Fault, faultAt } from "../faults.js";
import { type Key, positive } from "../keys.js";
import type { Interval } from "../layer/intervals.js";
import { checkOrder } from "../layer/limits.js";

export interface Banded {
  readonly k: number;
  readonly band?: Interval;
}

export const BAND_KEY: Key = {
  type: "span",
  check: positive,
  about: "Design one layer for every k in [low, high]. A solve is still at k.",
  use: "solve",
};

const WIDEST = 1e4;

export function bandOf({ k, band }: Banded): Interval {
  return band ?? [k, k];
}

export function bandFaults({ k, band }: Banded): Fault[] {
  if (!band) return [];
  const [low, high] = band;
  const cause =
    checkOrder(low, high) ??
    (high > WIDEST * low ? `its ends may differ by a factor of ${WIDEST} at most` : undefined);
  if (cause) return faultAt("band", cause);
  return faultAt(
    "k",
    k < low || k > high ? `${brief(k)} is outside the band, ${brief(low)} to ${brief(high)}` : undefined,
  );
}

export function bandWording([low, high]: Interval): string {
  return low === high ? `k = ${brief(low)}` : `k from ${brief(low)} to ${brief(high)}`;
}
