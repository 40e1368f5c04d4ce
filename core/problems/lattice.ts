/** What the problems share: c²Δu + k²u = f by central differences on a square grid. */
import { brief, type Fault } from "../faults.js";
import { checkStep } from "../layer/limits.js";
import { type Medium, speedRange } from "./medium.js";

export interface Lattice {
  readonly k: number;
  readonly height: number;
  /** Cells across the height, which fixes the step. */
  readonly cells: number;
  readonly speed: Medium;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export function stepOf({ height, cells }: Pick<Lattice, "height" | "cells">): number {
  return height / cells;
}

/** The number of whole cells nearest to a distance. */
export function cellsIn(distance: number, step: number): number {
  return Math.round(distance / step);
}

/** Whether the grid can carry the shortest wave. */
export function latticeFaults(lattice: Lattice): Fault[] {
  const { k, height, cells, speed } = lattice;
  if (checkStep(stepOf(lattice)))
    return [{ field: "height", message: "height/cells must be from 1e-25 to 1e25" }];
  const limit = (k * height) / (2 * speedRange(speed)[0]);
  if (cells > limit) return [];
  const message = `${cells} cells are past the Nyquist limit (two points a wavelength) at k = ${brief(k)}`;
  return [{ field: "cells", message: `${message}: use at least ${Math.floor(limit) + 1}` }];
}
