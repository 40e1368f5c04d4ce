/**
 * Sees an attempt to its end. To look again later it leaves its one watch message in the queue, hidden for a
 * while. It never sends itself a new one: that would be a chain of invocations, which Lambda cuts as a loop.
 */
import type { Shard } from "../../shards/plan.js";
import { queueMissing, queueShards } from "../launch.js";
import { log } from "../log.js";
import { readTicket } from "../messages.js";
import { attemptKey, endAttempt, readEnd, readJson, readManifest, shelfOf, startKey } from "../records.js";
import { conclude } from "./conclude.js";
import { advanceFrontier } from "./frontier.js";
import { type Answer, type Handler, reject } from "./handler.js";
import { abandonMissing, missingShards } from "./stragglers.js";

/** In seconds: how long a launcher has to finish queuing, and then to put its attempt on record at all. */
const LAUNCHER_PATIENCE = 30;
const START_PATIENCE = 600;
/** From this age on, an empty work queue means that the missing shards' messages or files were lost. */
const LOSS_PATIENCE = 600;
/** SQS keeps a message for 14 days, the watch message included. */
const RUN_LIMIT = 13 * 86_400;
const MAX_REQUEUES = 2;
const MAX_AGGREGATIONS = 4;

/** What one watch message remembers between deliveries. */
interface Watch {
  readonly frontier: number;
  readonly requeues: number;
  readonly aggregations: number;
}

/** A short run is looked at often and a long one rarely: the wait adds an eighth to its time, or two minutes. */
export function secondsUntilNextLook(age: number): number {
  return Math.round(Math.min(Math.max(age / 8, 3), 120));
}

export const aggregator: Handler = {
  queue: "watch",
  async handle(cloud, message) {
    const { bucket } = cloud;
    const attempt = readTicket(message.body);
    if (!attempt) return reject(cloud, message);
    if (await readEnd(bucket, attempt)) return "done";

    const age = (Date.now() - message.sentAt) / 1000;
    const later = { againIn: secondsUntilNextLook(age) };
    if (!(await bucket.has(startKey(attempt)))) return age > START_PATIENCE ? "done" : later;

    const manifest = await readManifest(bucket, attempt.run);
    const watchKey = attemptKey(attempt, `watch/${encodeURIComponent(message.id)}.json`);
    const watch = (await readJson<Watch>(bucket, watchKey)) ?? {
      frontier: 0,
      requeues: 0,
      aggregations: 0,
    };
    const remember = (next: Watch): Promise<void> => bucket.put(watchKey, JSON.stringify(next));
    const requeue = async (shards: ReadonlySet<Shard>): Promise<Answer> => {
      log("queued lost or damaged shards again", { ...attempt, shards: shards.size });
      await queueShards(cloud, attempt, manifest, (shard) => shards.has(shard));
      return later;
    };
    const keys = manifest.shards.map(({ key }) => key).sort();
    const frontier = await advanceFrontier(bucket, shelfOf(bucket, manifest, attempt), keys, watch.frontier);

    if (frontier < keys.length) {
      // Remembering costs as much as a page of the listing, so it waits until it saves one.
      if (frontier - watch.frontier >= 1000) await remember({ ...watch, frontier });
      if (age > LAUNCHER_PATIENCE && !(await bucket.has(attemptKey(attempt, "queued")))) {
        log("finished a launcher's queuing", await queueMissing(cloud, attempt, manifest));
        return later;
      }
      if (age < RUN_LIMIT && (age < LOSS_PATIENCE || (await cloud.queues.work.depth()) > 0)) return later;
      if (age < RUN_LIMIT && watch.requeues < MAX_REQUEUES) {
        await remember({ ...watch, frontier, requeues: watch.requeues + 1 });
        return requeue(await missingShards(bucket, attempt, manifest));
      }
      await abandonMissing(bucket, attempt, manifest);
    }

    if (watch.aggregations >= MAX_AGGREGATIONS) {
      const cause = `aggregating failed ${MAX_AGGREGATIONS} times: see the aggregator's log; \`fetch\` aggregates on your machine`;
      await endAttempt(bucket, attempt, { state: "complete with failures", message: cause });
      return "done";
    }
    // Counted beforehand, since an aggregator that dies counts nothing. If it returns here, it looks from the start.
    await remember({ ...watch, frontier: 0, aggregations: watch.aggregations + 1 });
    const lacking = new Set(await conclude(bucket, attempt, manifest));
    return lacking.size === 0 ? "done" : requeue(lacking);
  },
};
