import { brief, type Fault, faultAt } from "../faults.js";
import { checkNyquist, checkStep } from "../grid/limits.js";
import { lineEigenvalue } from "./modes.js";

/** The strip 0 ≤ y ≤ height on a square grid, with Δu + k²u = f and u = 0 on the walls. */
export interface CrossSection {
  readonly k: number;
  readonly height: number;
  /** Cells across the height, which fixes the step. */
  readonly cells: number;
}

export interface Waveguide extends CrossSection {
  /** Rounded to whole cells. */
  readonly length: number;
  /** A point source, moved to the nearest node. */
  readonly source: { readonly x: number; readonly y: number };
}

export function stepOf({ height, cells }: Pick<CrossSection, "height" | "cells">): number {
  return height / cells;
}

/** The number of whole cells nearest to a distance. */
export function cellsIn(distance: number, step: number): number {
  return Math.round(distance / step);
}

/** An eigenvalue is a difference from k², so one within its rounding error of zero cannot be told from zero. */
export function checkCutOff(z: number, k: number): string | undefined {
  if (Math.abs(z) > 8 * Number.EPSILON * k * k) return undefined;
  return `k = ${brief(k)} puts a mode at cut-off (eigenvalue 0), where the problem has no solution: move k a little`;
}

export function crossSectionFaults(section: CrossSection): Fault[] {
  const { k, cells } = section;
  const step = stepOf(section);
  if (checkStep(step)) return [{ field: "height", message: "height/cells must be from 1e-25 to 1e25" }];
  const eigenvalue = (j: number): number => lineEigenvalue(j, cells, step) - k * k;
  if (checkNyquist(eigenvalue(1), step)) {
    const needed = Math.ceil((k * section.height) / 2) + 1;
    const message = `${cells} cells are past the Nyquist limit (two points a wavelength) at k = ${brief(k)}`;
    return [{ field: "cells", message: `${message}: use at least ${needed}` }];
  }
  const nearest = Math.round(((2 * cells) / Math.PI) * Math.asin(Math.min((k * step) / 2, 1)));
  return faultAt("k", checkCutOff(eigenvalue(Math.min(Math.max(nearest, 1), cells - 1)), k));
}

export function waveguideFaults(guide: Waveguide): Fault[] {
  const { source, length, height, cells } = guide;
  const step = stepOf(guide);
  const faults = crossSectionFaults(guide);
  if (cellsIn(length, step) < 1) {
    faults.push({ field: "length", message: `${brief(length)} is less than one cell, ${brief(step)}` });
  }
  for (const [axis, extent] of [
    ["x", length],
    ["y", height],
  ] as const) {
    if (source[axis] < 0 || source[axis] > extent * (1 + 1e-12)) {
      const message = `${brief(source[axis])} is outside the guide, which spans 0 to ${brief(extent)}`;
      faults.push({ field: `source.${axis}`, message });
    } else if (axis === "y" && cellsIn(source.y, step) % cells === 0) {
      const message = `the node nearest to ${brief(source.y)} is on a wall, where u = 0: move it a cell inside`;
      faults.push({ field: "source.y", message });
    }
  }
  return faults;
}
