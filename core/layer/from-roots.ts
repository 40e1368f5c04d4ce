import type { Peak } from "../solvers/peak.js";
import { decimalLadder } from "./euclid.js";
import { toW } from "./intervals.js";
import type { Ladder } from "./ladder.js";
import { insertRoots, mapToLattice } from "./recurrences.js";
import { mergeRoots, productError, type Roots } from "./roots.js";

/** An error within this factor of the rounding level is at the floor. */
export const FLOOR_FACTOR = 4;

export interface Measured {
  readonly ladder: Ladder;
  /** The largest error, measured from the steps. */
  readonly error: number;
  /** Rounding, not the design, limits the error. */
  readonly atFloor: boolean;
}

/**
 * The layer that is exact at the given roots. `measure` finds a ladder's largest error, and `rounding` is the
 * error that float64 steps cannot get below.
 *
 * Nothing proves that the recurrences never divide by zero, or nearly. Damaged steps would show as a measured
 * error that the product form does not confirm, and are then recomputed in decimal arithmetic.
 */
export function layerFromRoots(
  roots: Roots,
  step: number,
  rounding: number,
  measure: (ladder: Ladder) => Peak,
): Measured {
  const merged = mergeRoots(roots);
  let ladder = mapToLattice(insertRoots(merged), step);
  let peak = measure(ladder);
  const designed = ({ at }: Peak): number => productError(roots, toW(at, step));
  const expected = designed(peak);
  if (!(Math.abs(peak.value - expected) <= rounding + 1e-9 * expected * (1 + expected))) {
    ladder = decimalLadder(merged, step);
    peak = measure(ladder);
  }
  if (!Number.isFinite(peak.value)) {
    throw new Error("the layer has a pole on the spectrum, so its error is unbounded: try another m");
  }
  // Now and then a long ladder magnifies the rounding of even exact steps, and that is its floor.
  return {
    ladder,
    error: peak.value,
    atFloor: peak.value < FLOOR_FACTOR * rounding || designed(peak) < peak.value / 2,
  };
}
