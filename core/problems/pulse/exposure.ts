/** What a scene shows to its layers: the media that reach them, and how near the source or a scatterer comes. */
import type { Complex } from "../../solvers/complex.js";
import { greatest, least } from "../../solvers/extremes.js";
import { channelsIn } from "../channel.js";
import type { Scene } from "./run.js";
import { type Exposure, SPACING } from "./samples.js";

export function asMedia(speeds: readonly number[]): Complex[] {
  return speeds.map((speed) => [speed ** -2, 0]);
}

/** The speeds themselves if they are few, or else few that span them; ascending. */
export function representatives(speeds: Iterable<number>): number[] {
  const distinct = [...new Set(speeds)].sort((a, b) => a - b);
  const [low, high] = [least(distinct), greatest(distinct)];
  const gaps = Math.min(Math.ceil(Math.log(high / low) / Math.log(SPACING)), 7);
  if (distinct.length <= gaps + 1) return distinct;
  return Array.from({ length: gaps + 1 }, (_, i) => (i === gaps ? high : low * (high / low) ** (i / gaps)));
}

export function exposureOf({ nx, ny, courants, source: [x, y], band, steps, walls }: Scene): Exposure {
  const column = (i: number): number[] =>
    Array.from({ length: ny + 1 }, (_, j) => courants[j * (nx + 1) + i]);
  const row = (j: number): number[] => [...courants.subarray(j * (nx + 1), (j + 1) * (nx + 1))];
  // Each open side: its line of nodes at a depth, and the source's depth.
  const sides: [(depth: number) => number[], number][] = [
    [column, x],
    [(depth) => column(nx - depth), nx - x],
    [row, y],
    [(depth) => row(ny - depth), ny - y],
  ];
  const open = sides.slice(0, walls ? 2 : 4);
  const clearances = open.map(([lineAt, source]) => {
    const edge = lineAt(0);
    let depth = 0;
    while (depth < source && lineAt(depth).every((courant, at) => courant === edge[at])) depth++;
    return depth;
  });
  return {
    band,
    courants: representatives(open.flatMap(([lineAt]) => lineAt(0))),
    channels: open.flatMap(([lineAt]) => channelsIn(asMedia(lineAt(0)))),
    clearance: least(clearances),
    extent: walls ? { steps } : { size: Math.max(nx, ny) },
    dimensions: 2,
    field: "scalar",
  };
}
