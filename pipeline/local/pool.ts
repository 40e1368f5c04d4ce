import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { messageOf } from "../errors.js";
import { abandonShard, type ShardFile } from "../shards/compute.js";
import type { Shard } from "../shards/plan.js";
import type { Sweep } from "../sweep/sweep.js";

/** Computes the shards on worker threads. A thread that dies costs its shard's rows, and is replaced. */
export async function computeOnThreads(
  sweep: Sweep,
  shards: readonly Shard[],
  threads: number,
  deliver: (shard: Shard, file: ShardFile) => Promise<void>,
): Promise<void> {
  // The longest go first, so that no thread is left alone with one at the end.
  const waiting = shards.toSorted((a, b) => a.seconds - b.seconds);

  const lane = async (): Promise<void> => {
    let worker: Worker | undefined;
    try {
      for (let shard = waiting.pop(); shard; shard = waiting.pop()) {
        worker ??= new Worker(new URL("./thread.js", import.meta.url), { workerData: sweep });
        worker.postMessage(shard);
        let file: ShardFile;
        try {
          [file] = await once(worker, "message");
        } catch (error) {
          worker = undefined;
          file = abandonShard(sweep, shard, `the worker thread died: ${messageOf(error)}`);
        }
        await deliver(shard, file);
      }
    } finally {
      waiting.length = 0;
      await worker?.terminate();
    }
  };

  const lanes = await Promise.allSettled(Array.from({ length: Math.min(threads, shards.length) }, lane));
  for (const result of lanes) if (result.status === "rejected") throw result.reason;
}
