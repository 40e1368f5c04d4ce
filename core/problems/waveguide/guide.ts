import { brief, type Fault } from "../../faults.js";
import { type CrossSection, isAtCutOff } from "../cross-section.js";
import { cellsIn, latticeFaults, type Point, stepOf } from "../lattice.js";

/** The strip 0 ≤ y ≤ height. */
export interface Waveguide extends CrossSection {
  /** Rounded to whole cells. */
  readonly length: number;
  /** A point source, moved to the nearest node. */
  readonly source: Point;
}

export function cutOffFault(k: number): Fault {
  return {
    field: "k",
    message: `k = ${brief(k)} puts a mode at cut-off (eigenvalue 0), where the problem has no solution: move k a little`,
  };
}

export function waveguideFaults(guide: Waveguide): Fault[] {
  const { source, length, height, cells, walls } = guide;
  const step = stepOf(guide);
  const faults = latticeFaults(guide);
  if (faults.length === 0 && isAtCutOff(guide)) faults.push(cutOffFault(guide.k));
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
    } else if (axis === "y" && walls === "dirichlet" && cellsIn(source.y, step) % cells === 0) {
      const message = `the node nearest to ${brief(source.y)} is on a wall, where u = 0: move it a cell inside`;
      faults.push({ field: "source.y", message });
    }
  }
  return faults;
}
