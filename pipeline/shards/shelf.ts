import type { Store } from "../store.js";
import type { ShardFile } from "./compute.js";
import { decodeShard } from "./format.js";
import type { Shard } from "./plan.js";

/**
 * A run's shard files. One with a failed row is kept apart, under a prefix that only this attempt reads, so a
 * failure is reported but never reused.
 */
export interface Shelf {
  readonly store: Store;
  readonly good: string;
  readonly failed: string;
}

export function shelve({ store, good, failed }: Shelf, shard: Shard, file: ShardFile): Promise<void> {
  return store.put((file.failed ? failed : good) + shard.key, file.bytes);
}

/** A shard's rows, or undefined if it has no sound file. A damaged file is removed. */
export async function takeRows(
  { store, good, failed }: Shelf,
  { key }: Shard,
): Promise<Generator<string> | undefined> {
  for (const prefix of [good, failed]) {
    const file = await store.get(prefix + key);
    if (!file) continue;
    const rows = decodeShard(key, file);
    if (rows) return rows;
    await store.remove(prefix + key);
  }
  return undefined;
}
