/** An open domain known only by its size, its clearance and the media that reach the layer. */
import { brief, type Fault, faultAt } from "../../faults.js";
import { massCoupling } from "../../layer/interior.js";
import { enclose, type Intervals } from "../../layer/intervals.js";
import { greatest, least } from "../../solvers/extremes.js";
import { cellsIn, type Point } from "../lattice.js";
import type { Setting } from "../problem.js";
import type { Permittivities } from "./permittivity.js";
import type { Surroundings } from "./samples.js";

export interface Outline extends Setting, Pick<Surroundings, "dimensions" | "field"> {
  readonly size: number;
}

/**
 * What a solve takes an outline for: a square with the media in equal horizontal bands, and the source at mid-height.
 * The source is at the clearance from the left edge, and no interface is nearer than that to the top or the bottom.
 */
export function standIn(
  { size, step, clearance = step }: Outline,
  media: readonly NonNullable<Permittivities["background"]>[],
): { height: number; cells: number; inset: number; source: Point; epsilon: Permittivities } {
  const h = step || size / 2;
  const cells = Math.max(cellsIn(size, h), 4);
  const gap = Math.min(Math.max(cellsIn(clearance ?? 0, h), 1), cells >> 1);
  const regions = media.slice(1).map((value, i) => {
    const from = Math.round(gap + ((cells - 2 * gap) * (i + 1)) / media.length);
    return { y: [from * h, cells * h] as const, value };
  });
  return {
    height: cells * h,
    cells,
    inset: h * Math.min(Math.ceil(cells / 10), gap),
    source: { x: gap * h, y: (cells >> 1) * h },
    epsilon: { background: media[0], regions },
  };
}

export const NEEDS_STEP = "is needed: an open domain's layer is fitted to its grid";

/** `media` counts them. */
export function outlineFaults(outline: Outline, media: number, solving: boolean): Fault[] {
  const { size, step, clearance = 0, dimensions, field = "scalar", interior } = outline;
  if (!step) return faultAt("step", NEEDS_STEP);
  const cells = size / step;
  const twoWaves = "elastic needs the speeds of both the P and the S wave, as two media";
  return [
    ...faultAt(
      "size",
      cells >= 2 && cells <= 1e9 ? undefined : `must be from 2 to 1e9 steps, and is ${brief(cells)}`,
    ),
    ...faultAt(
      "clearance",
      clearance > size ? `${brief(clearance)} is more than the size, ${brief(size)}` : undefined,
    ),
    ...faultAt(
      "clearance",
      solving && clearance <= size && 2 * clearance > size + step
        ? "is over half the size, so no source can be placed for a solve"
        : undefined,
    ),
    ...faultAt(
      "field",
      interior === "fem" && field !== "scalar"
        ? `${field} is for a staggered grid, not finite elements`
        : undefined,
    ),
    ...faultAt("field", field === "elastic" && media < 2 ? twoWaves : undefined),
    ...faultAt("field", solving && field !== "scalar" ? "only a scalar field can be solved here" : undefined),
    ...faultAt(
      "dimensions",
      solving && dimensions === 3 ? "only a 2-D domain can be solved here" : undefined,
    ),
  ];
}

/**
 * Intervals for the methods that need them: around the spectrum of an edge with u = 0 at its corners, with the gap
 * that such a spectrum has on average. Loss is left out.
 */
export function outlineIntervals({
  k,
  size,
  step,
  media,
  dimensions = 2,
  interior,
}: Surroundings): Intervals {
  const clear = media.map(([re]) => re).filter((re) => re > 0);
  const top = ((dimensions - 1) * 4) / (1 - 4 * massCoupling(interior)) / step ** 2;
  const metal = k[1] ** 2 * Math.max(-least(media.map(([re]) => re)), 0);
  if (clear.length === 0) return enclose(Float64Array.of((Math.PI / (2 * size)) ** 2, top + metal));
  const [lowest, highest] = [k[0] ** 2 * least(clear), k[1] ** 2 * greatest(clear)];
  const gap = Math.min((Math.PI * Math.sqrt(lowest)) / (2 * size), lowest / 50);
  return { negative: [-highest, -gap], positive: [gap, top + metal] };
}
