import { type Fault, faultAt, InputError } from "../faults.js";
import { checkM, MAX_M } from "./limits.js";

/** Past the floor more points only shuffle the rounding; this many are tried before giving up. */
const TRIES_AT_FLOOR = 6;

/** How thick a layer is to be: one of these. */
export interface Size {
  /** Twice the number of points in the layer: even, from 2 to 200. */
  readonly m?: number;
  /** Or the points, from 1 to 100. */
  readonly points?: number;
  /** Or the largest error allowed. The thinnest layer that meets it is taken. */
  readonly tolerance?: number;
}

export interface Trial {
  readonly error: number | string;
  readonly atFloor: boolean;
}

/** The layers of one method for one problem. What they share is computed once. */
export interface Designer<T extends Trial> {
  design(m: number): T;
  /** A quicker trial, whose error meets the tolerance whenever the design's would. */
  rough?(m: number, tolerance: number): Trial;
  /** Where a search may begin: no thinner layer is expected to meet the tolerance. */
  first?(tolerance: number): number;
  /** The m for a tolerance, where designs are too dear to try them all. */
  search?(tolerance: number): number;
  /** What gets this method past the float64 floor, if anything does. */
  readonly pastFloor?: string;
}

/** No layer meets a tolerance. */
export class OutOfReach extends InputError {
  constructor(
    message: string,
    readonly best: { readonly m: number; readonly error: number },
  ) {
    super([{ field: "tolerance", message }]);
  }
}

export function checkTolerance(tolerance: number): string | undefined {
  return tolerance > 0 && tolerance < 1
    ? undefined
    : `must be between 0 and 1, such as 1e-8, not ${tolerance}`;
}

function checkPoints(points: number): string | undefined {
  const isWhole = Number.isInteger(points) && !checkM(2 * points);
  return isWhole ? undefined : `must be a whole number from 1 to ${MAX_M / 2}, not ${points}`;
}

export function sizeFaults(size: Size): Fault[] {
  const checks = { m: checkM, points: checkPoints, tolerance: checkTolerance };
  const [first, second] = (["m", "points", "tolerance"] as const).filter((name) => size[name] !== undefined);
  if (!first) return faultAt("m", "is missing: give it, or the points, or a tolerance");
  if (second) return faultAt(second, `cannot go with ${first}, which it chooses`);
  return faultAt(first, checks[first](size[first] as number));
}

/** The design of the smallest m whose error meets the tolerance. Every m is tried: errors need not fall steadily. */
function thinnest<T extends Trial>(tolerance: number, { design, rough, first, pastFloor }: Designer<T>): T {
  let best = { m: 2, error: Number.POSITIVE_INFINITY };
  let floors = 0;
  for (let m = first?.(tolerance) ?? 2; m <= MAX_M && floors < TRIES_AT_FLOOR; m += 2) {
    const trial = rough?.(m, tolerance);
    const layer = trial && Number(trial.error) > tolerance ? undefined : design(m);
    if (layer && Number(layer.error) <= tolerance) return layer;
    const reached = (layer ?? trial) as Trial;
    if (Number(reached.error) < best.error) best = { m, error: Number(reached.error) };
    if (reached.atFloor) floors++;
  }
  const { error, atFloor } = design(best.m);
  const reason =
    atFloor || floors === TRIES_AT_FLOOR
      ? `that is the float64 floor${pastFloor ? `, which only ${pastFloor} can pass` : ""}`
      : `m is at most ${MAX_M}`;
  const message = `no layer meets ${tolerance}: the best is ${Number(error).toExponential(2)} at m = ${best.m}, and ${reason}`;
  throw new OutOfReach(message, { m: best.m, error: Number(error) });
}

export function sized<T extends Trial>(
  { points = 0, m = 2 * points, tolerance }: Size,
  designer: Designer<T>,
): T {
  if (tolerance === undefined) return designer.design(m);
  return designer.search ? designer.design(designer.search(tolerance)) : thinnest(tolerance, designer);
}
