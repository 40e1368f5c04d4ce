import { InputError } from "../faults.js";
import { MAX_M } from "./limits.js";

/** Past the floor more points only shuffle the rounding; this many are tried before giving up. */
const TRIES_AT_FLOOR = 6;

export interface Trial {
  readonly error: number | string;
  readonly atFloor: boolean;
}

/** The layers of one method for one problem. What they share is computed once. */
export interface Designer<T extends Trial> {
  design(m: number): T;
  /** A quicker trial, whose error is never above the design's. */
  rough?(m: number): Trial;
  /** What gets this method past the float64 floor, if anything does. */
  readonly pastFloor?: string;
}

export function checkTolerance(tolerance: number): string | undefined {
  return tolerance > 0 && tolerance < 1
    ? undefined
    : `must be between 0 and 1, such as 1e-8, not ${tolerance}`;
}

/** The design of the smallest m whose error meets the tolerance. Every m is tried: errors need not fall steadily. */
export function thinnest<T extends Trial>(tolerance: number, { design, rough, pastFloor }: Designer<T>): T {
  let best = { m: 2, error: Number.POSITIVE_INFINITY };
  for (let m = 2, atFloor = 0; m <= MAX_M && atFloor < TRIES_AT_FLOOR; m += 2) {
    const trial = rough?.(m);
    const layer = trial && Number(trial.error) > tolerance ? undefined : design(m);
    if (layer && Number(layer.error) <= tolerance) return layer;
    const reached = (layer ?? trial) as Trial;
    if (Number(reached.error) < best.error) best = { m, error: Number(reached.error) };
    if (reached.atFloor) atFloor++;
  }
  const { error, atFloor } = design(best.m);
  const reason = atFloor
    ? `that is the float64 floor${pastFloor ? `, which only ${pastFloor} can pass` : ""}`
    : `m is at most ${MAX_M}`;
  const message = `no layer meets ${tolerance}: the best is ${Number(error).toExponential(2)} at m = ${best.m}, and ${reason}`;
  throw new InputError([{ field: "tolerance", message }]);
}
