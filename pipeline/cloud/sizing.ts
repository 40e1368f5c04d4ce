/** How large the functions are, and the plan that fits them. */
import { checkFit } from "../shards/fit.js";
import { type Plan, planSweep } from "../shards/plan.js";
import type { LoadedSweep } from "../sweep/load.js";

export interface Sizing {
  /** MB */
  readonly workerMemory: number;
  /** Seconds */
  readonly workerTimeout: number;
  /** Workers at a time. */
  readonly concurrency: number;
}

/** Lambda gives a function one whole vCPU at this many MB, and a job uses one. */
const ONE_VCPU = 1769;

/** The concurrency fits, with the other functions, in the quota of 10 that a new account has. */
export const DEFAULT_SIZING: Sizing = { workerMemory: ONE_VCPU, workerTimeout: 180, concurrency: 5 };

export const DEFAULT_STACK = "pmlsweep";

export const AGGREGATOR = { memory: 2048, timeout: 900 } as const;

/** Of a multipart upload. A part costs a request whatever its size. */
export const PART_BYTES = 96 * 2 ** 20;

/** How much slower than the cost model's machine a worker is taken to be. The 2 is assumed, not measured. */
export function slowdown({ workerMemory }: Sizing): number {
  return 2 * Math.max(1, ONE_VCPU / workerMemory);
}

/** Cloud shards are large: storing one costs as much as 0.2 s of computing it. */
export function planForLambda(loaded: LoadedSweep, sizing: Sizing): Plan {
  const bytes = sizing.workerMemory * 2 ** 20;
  // Half of the time is held back for a poor estimate, and some memory for Node and the SDK.
  const seconds = sizing.workerTimeout / slowdown(sizing) / 2;
  const remedy = "deploy with a larger workerMemory or workerTimeout";
  checkFit(loaded, { seconds, memory: 0.8 * bytes - 100e6, place: "the worker function", remedy });
  return planSweep(loaded.sweep, {
    seconds: Math.min(loaded.sweep.shardSeconds ?? 15, seconds / 2),
    output: Math.min(96e6, bytes / 16),
  });
}
