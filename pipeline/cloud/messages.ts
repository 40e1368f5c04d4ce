/** A message names its work and carries none of it: the jobs are in the run's manifest. */
import type { Attempt } from "./records.js";

export interface Ticket extends Attempt {
  /** An index into the manifest's shards. A watch message has none. */
  readonly shard?: number;
}

export function writeTicket({ run, attempt }: Attempt, shard?: number): string {
  return JSON.stringify({ run, attempt, shard });
}

/** Undefined for a message that pmlsweep did not write. */
export function readTicket(body: string): Ticket | undefined {
  try {
    const { run, attempt, shard } = JSON.parse(body);
    const named = typeof run === "string" && /^[\w-]{1,100}$/.test(run);
    return named && Number.isInteger(attempt) && Number.isInteger(shard ?? 0)
      ? { run, attempt, shard }
      : undefined;
  } catch {
    return undefined;
  }
}
