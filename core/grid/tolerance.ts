import { InputError } from "../faults.js";
import { MAX_M } from "./limits.js";

/** Past the floor more points only shuffle the rounding; this many are tried before giving up. */
const TRIES_AT_FLOOR = 6;

export function checkTolerance(tolerance: number): string | undefined {
  return tolerance > 0 && tolerance < 1
    ? undefined
    : `must be between 0 and 1, such as 1e-8, not ${tolerance}`;
}

/** The design of the smallest m whose error meets the tolerance. Every m is tried: errors need not fall steadily. */
export function thinnest<T extends { m: number; error: number; atFloor: boolean }>(
  tolerance: number,
  design: (m: number) => T,
): T {
  let best: T | undefined;
  for (let m = 2, atFloor = 0; m <= MAX_M && atFloor < TRIES_AT_FLOOR; m += 2) {
    const grid = design(m);
    if (grid.error <= tolerance) return grid;
    if (!best || grid.error < best.error) best = grid;
    if (grid.atFloor) atFloor++;
  }
  const reason = best?.atFloor
    ? "that is the float64 floor, which only digits can pass"
    : `m is at most ${MAX_M}`;
  const message = `no layer meets ${tolerance}: the best is ${best?.error.toExponential(2)} at m = ${best?.m}, and ${reason}`;
  throw new InputError([{ field: "tolerance", message }]);
}
