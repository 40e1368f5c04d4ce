import { type Samples, speedsOnGrid } from "../../core/problems/medium.js";
import type { Media } from "../sweep/sweep.js";

/** For all the files together: a grid of 401 by 401 fits. */
const MAX_VALUES = 165_000;

function coarsened(samples: Samples, limit: number): Samples {
  const rows = samples.values.length / samples.columns;
  const shrink = samples.columns === 1 ? limit / rows : Math.sqrt(limit / samples.values.length);
  const [nx, ny] = [samples.columns, rows].map((count) => Math.max(Math.floor(count * shrink), 1) - 1);
  const step = (samples.y?.at(-1) ?? 1) / Math.max(ny, 1);
  return { columns: nx + 1, values: [...speedsOnGrid(samples, nx, ny, step)] };
}

/** The speed files, small enough for the page. */
export function mediaForPage(media: Media, leftOut: Set<string>): Media {
  const limit = MAX_VALUES / Object.keys(media).length;
  const fitting = Object.entries(media).filter(
    ([, numbers]) =>
      "columns" in numbers || ("depths" in numbers ? numbers.depths : numbers).length <= limit / 4,
  );
  if (fitting.length < Object.keys(media).length)
    leftOut.add("A long spectrum or exterior is not in this page, so its layers are not drawn.");
  const entries = fitting.map(([hash, samples]) => {
    if (!("columns" in samples) || samples.values.length <= limit / 8) return [hash, samples];
    const tooMany = samples.values.length * (samples.y ? 4 : 1) > limit;
    const kept = tooMany ? coarsened(samples, limit) : samples;
    leftOut.add(
      `The pictures use a speed file to four digits${tooMany ? ", on a coarser grid" : ""}; the errors are from the whole file.`,
    );
    return [hash, { ...kept, values: kept.values.map((value) => Number(value.toPrecision(4))) }];
  });
  return Object.fromEntries(entries);
}
