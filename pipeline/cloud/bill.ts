/** What a run on Lambda will take and cost. docs/cost.md sets this against counted requests. */
import { AGGREGATION_SECONDS } from "../jobs/cost.js";
import type { Plan } from "../shards/plan.js";
import { secondsUntilNextLook } from "./handlers/aggregator.js";
import { AGGREGATOR, DEFAULT_SIZING, PART_BYTES, type Sizing, slowdown } from "./sizing.js";
import { secondsUntilNextListing } from "./status.js";

export interface Usage {
  readonly gbSeconds: number;
  readonly invocations: number;
  readonly sqs: number;
  /** PUT, POST and LIST. */
  readonly s3Writes: number;
  /** GET and HEAD. */
  readonly s3Reads: number;
}

export interface Dollars {
  readonly compute: number;
  readonly requests: number;
}

/** At the prices of us-east-1 for arm64, with no free tier. */
export function dollars({ gbSeconds, invocations, sqs, s3Writes, s3Reads }: Usage): Dollars {
  return {
    compute: 0.0000133334 * gbSeconds,
    requests: 0.2e-6 * invocations + 0.4e-6 * sqs + 5e-6 * s3Writes + 0.4e-6 * s3Reads,
  };
}

/** How many times something happens in `seconds`, if it waits `wait(age)` in between. */
function occurrences(seconds: number, wait: (age: number) => number): number {
  let count = 1;
  for (let age = 0; age < seconds; age += wait(age)) count++;
  return count;
}

export function estimateRun(plan: Plan, sizing: Sizing): { seconds: number; usage: Usage } {
  const shards = plan.shards.length;
  // S3 is taken to need 50 ms a shard and a second for each 80 MB.
  const transfer = 0.05 * shards + plan.output / 80e6;
  const working = slowdown(sizing) * plan.seconds + transfer;
  const aggregating = slowdown(DEFAULT_SIZING) * AGGREGATION_SECONDS * plan.jobs + transfer + 0.5;
  const waiting = working / Math.min(sizing.concurrency, shards) + 1;
  const looks = occurrences(waiting, secondsUntilNextLook);
  const listings = occurrences(waiting, secondsUntilNextListing) * (1 + Math.ceil(shards / 1000));
  return {
    seconds: waiting + secondsUntilNextLook(waiting) + aggregating,
    usage: {
      gbSeconds: (working * sizing.workerMemory + (aggregating + 0.1 * looks) * AGGREGATOR.memory) / 1024,
      invocations: shards + looks,
      sqs: 2.1 * shards + 2 * looks + 2,
      s3Writes: shards + looks + listings + Math.floor((1.2 * plan.output) / PART_BYTES) + 13,
      s3Reads: 3 * shards + 7 * looks + 15,
    },
  };
}
