/** The layer whose complex roots are fitted to the field that it has to absorb. */
import { decimalLadder } from "../../layer/euclid.js";
import type { Measured } from "../../layer/from-roots.js";
import { insertRoots, mapToLattice } from "../../layer/recurrences.js";
import { estimateEcho, pointsOf, type Samples } from "../../layer/samples.js";
import { modulus } from "../../solvers/complex.js";
import { grower } from "./grow.js";

/** No smaller echo is promised: rounding leaves this much in the steps, or in any solve that uses them. */
export const ECHO_FLOOR = 1e-14;

/**
 * Gives the layer for each m, with the estimate of the echo for its error. That is measured from the steps, which are
 * recomputed in decimal arithmetic if the roots' own estimate does not confirm it.
 */
export function weightedLayers(samples: Samples, step: number): (m: number) => Measured {
  const grow = grower({ s: pointsOf(samples, step), weights: samples.weights });
  return (m) => {
    const { roots, estimate } = grow(m);
    const ascending = roots.toSorted((a, b) => modulus(a) - modulus(b));
    let ladder = mapToLattice(insertRoots(ascending), step);
    let measured = estimateEcho(ladder, samples, step);
    if (!(Math.abs(measured - estimate) <= ECHO_FLOOR + 1e-9 * estimate)) {
      ladder = decimalLadder(ascending, step);
      measured = estimateEcho(ladder, samples, step);
    }
    if (!Number.isFinite(measured)) throw new Error("the layer has a pole on a mode: try another m");
    const error = Math.max(measured, ECHO_FLOOR);
    return { ladder, error, atFloor: error === ECHO_FLOOR || estimate < error / 2 };
  };
}
