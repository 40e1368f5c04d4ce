/**
 * Sees an attempt to its end. To look again later it leaves its one watch message in the queue, hidden for a
 * while. It never sends itself a new one: that would be a chain of invocations, which Lambda cuts as a loop.
 */
import pMap from "p-map";
import { abandonShard } from "../../shards/compute.js";
import { shelve } from "../../shards/shelf.js";
import { listAll } from "../../store.js";
import { type Bucket, PARALLEL } from "../cloud.js";
import { queueMissing, queueShards } from "../launch.js";
import { log } from "../log.js";
import { readTicket } from "../messages.js";
import {
  type Attempt,
  attemptKey,
  endAttempt,
  type Manifest,
  readEnd,
  readJson,
  readManifest,
  shelfOf,
  startKey,
} from "../records.js";
import { conclude } from "./conclude.js";
import { advanceFrontier } from "./frontier.js";
import { type Handler, reject } from "./handler.js";

/** In seconds: how long a launcher has to finish queuing, and then to put its attempt on record at all. */
const LAUNCHER_PATIENCE = 30;
const START_PATIENCE = 600;
/** A shard that has held the run up for a day is lost. */
const STALL_LIMIT = 86_400;
/** SQS keeps a message for 14 days, the watch message included. */
const RUN_LIMIT = 13 * 86_400;
const MAX_AGGREGATIONS = 4;

/** What one watch message remembers between deliveries. */
interface Watch {
  readonly frontier: number;
  readonly movedAt: number;
  readonly aggregations: number;
}

/** A short run is looked at often and a long one rarely: the wait adds an eighth to its time, or two minutes. */
export function secondsUntilNextLook(age: number): number {
  return Math.round(Math.min(Math.max(age / 8, 3), 120));
}

async function abandonMissing(bucket: Bucket, attempt: Attempt, manifest: Manifest): Promise<void> {
  const shelf = shelfOf(bucket, manifest, attempt);
  const [good, failed] = await Promise.all([listAll(bucket, shelf.good), listAll(bucket, shelf.failed)]);
  const missing = manifest.shards.filter(({ key }) => !good.has(key) && !failed.has(key));
  const message =
    "its shard was never finished, and the run had stalled for a day or lasted for 13: retry it";
  await pMap(
    missing,
    (shard) => shelve(shelf, shard, abandonShard(manifest.sweep, shard, message)),
    PARALLEL,
  );
}

export const aggregator: Handler = {
  queue: "watch",
  async handle(cloud, message) {
    const { bucket } = cloud;
    const attempt = readTicket(message.body);
    if (!attempt) return reject(cloud, message);
    if (await readEnd(bucket, attempt)) return "done";

    const now = Date.now();
    const age = (now - message.sentAt) / 1000;
    const later = { againIn: secondsUntilNextLook(age) };
    if (!(await bucket.has(startKey(attempt)))) return age > START_PATIENCE ? "done" : later;

    const manifest = await readManifest(bucket, attempt.run);
    const watchKey = attemptKey(attempt, `watch/${encodeURIComponent(message.id)}.json`);
    const watch = (await readJson<Watch>(bucket, watchKey)) ?? {
      frontier: 0,
      movedAt: message.sentAt,
      aggregations: 0,
    };
    const remember = (next: Watch): Promise<void> => bucket.put(watchKey, JSON.stringify(next));
    const keys = manifest.shards.map(({ key }) => key).sort();
    const frontier = await advanceFrontier(bucket, shelfOf(bucket, manifest, attempt), keys, watch.frontier);

    if (frontier < keys.length) {
      const moved = frontier > watch.frontier;
      // Remembering costs as much as a page of the listing, so it waits until it saves one, or an hour has passed.
      const worthIt = frontier - watch.frontier >= 1000 || now - watch.movedAt > 3_600_000;
      if (moved && worthIt) await remember({ ...watch, frontier, movedAt: now });
      if (age > LAUNCHER_PATIENCE && !(await bucket.has(attemptKey(attempt, "queued")))) {
        log("finished a launcher's queuing", await queueMissing(cloud, attempt, manifest));
        return later;
      }
      if (age < RUN_LIMIT && (moved || now - watch.movedAt < 1000 * STALL_LIMIT)) return later;
      await abandonMissing(bucket, attempt, manifest);
    }

    if (watch.aggregations >= MAX_AGGREGATIONS) {
      const cause = `aggregating failed ${MAX_AGGREGATIONS} times: see the aggregator's log; \`fetch\` aggregates on your machine`;
      await endAttempt(bucket, attempt, { state: "complete with failures", message: cause });
      return "done";
    }
    // Counted beforehand, since an aggregator that dies counts nothing. If it returns here, it looks from the start.
    await remember({ frontier: 0, movedAt: now, aggregations: watch.aggregations + 1 });
    const lacking = new Set(await conclude(bucket, attempt, manifest));
    if (lacking.size === 0) return "done";
    log("queued damaged shards again", { ...attempt, shards: lacking.size });
    await queueShards(cloud, attempt, manifest, (shard) => lacking.has(shard));
    return later;
  },
};
