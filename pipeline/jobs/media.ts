import type { Media } from "../sweep/sweep.js";

const opened = new WeakMap<object, object>();

/**
 * The data with each `{ file: hash }` replaced by that file's numbers. They turn back into the hash in JSON, so a
 * shard's key covers them without holding them.
 */
export function withMedia<T>(data: T, media: Media): T {
  if (typeof data !== "object" || data === null) return data;
  if (Array.isArray(data)) return data.map((item) => withMedia(item, media)) as T;
  if (!("file" in data))
    return Object.fromEntries(
      Object.entries(data).map(([key, value]) => [key, withMedia(value, media)]),
    ) as T;
  // An earlier plan, or the report, may not have the file: its name still tells cases apart.
  const numbers = media[data.file as string] ?? { columns: 1, values: [] };
  const copy =
    opened.get(numbers) ??
    Object.assign(Array.isArray(numbers) ? [...numbers] : { ...numbers }, { toJSON: () => data });
  opened.set(numbers, copy);
  return copy as T;
}
