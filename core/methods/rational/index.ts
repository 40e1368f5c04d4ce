/** A ladder fitted to a stack's impedance, and an ordinary layer to go with it on the other sides. */
import type { StackDemand } from "../../layer/demand.js";
import { assemble, type Layer, NO_THEORY } from "../../layer/layer.js";
import { MAX_M } from "../../layer/limits.js";
import type { Designer } from "../../layer/tolerance.js";
import { once } from "../../solvers/once.js";
import type { Method } from "../method.js";
import { spectrum } from "../spectrum/index.js";
import { weighted } from "../weighted/index.js";
import { type FittedLadder, fitLadder, likelyPoints } from "./fit.js";

/** The other layer's error is at most this share of the stack's, so that one figure speaks for the solve. */
const SHARE = 0.25;

/** The thinnest layer that meets the goal or is at the floor, sought from m. */
function thinnestNear(m: number, goal: number, { design }: Designer<Layer>): Layer {
  const isEnough = (layer: Layer): boolean => layer.error <= goal || layer.atFloor;
  let layer = design(m);
  while (!isEnough(layer) && layer.m < MAX_M) layer = design(layer.m + 2);
  while (layer.m <= m && layer.m > 2) {
    const thinner = design(layer.m - 2);
    if (!isEnough(thinner)) break;
    layer = thinner;
  }
  return layer;
}

export const rational: Method = {
  keys: {},
  lacks: (offer) => (offer.includes("stack") ? undefined : "needs a problem with an exterior"),
  measures: "against the exterior's impedance at the eigenvalues",
  // Rounding moves the steps by about ε over the error, which is under 1e-4 above the floor.
  stepSlack: 1e-3,
  seconds: (m, modes) => 0.03 + 2e-6 * m * m * (40 + m) + 1e-6 * m * modes,
  designer(demand) {
    const stack = once(demand.stack as () => StackDemand);
    const others = (demand.eigenvalues ? spectrum : weighted).designer(demand, {});
    const fits: FittedLadder[] = [];
    const fit = (points: number): FittedLadder => (fits[points] ??= fitLadder(stack().samples, points));
    return {
      design(m) {
        const found = fit(m / 2);
        const { error, solveFloor, idlePoints } = found;
        const { standsFor, assumes } = stack();
        const { dualSteps, primalSteps, ...facts } = assemble(
          "rational",
          demand.intervals,
          demand.step,
          NO_THEORY,
          found,
        );
        const other = thinnestNear(m - 2 * idlePoints, SHARE * Math.min(error, 1), others);
        return {
          ...facts,
          standsFor,
          ...(assumes && { assumes }),
          solveFloor,
          idlePoints,
          dualSteps,
          primalSteps,
          other,
        };
      },
      rough: (m) => fit(m / 2),
      first(tolerance) {
        let points = likelyPoints(stack().samples, tolerance, MAX_M / 2);
        while (points > 1 && fit(points).error <= tolerance && fit(points - 1).error <= tolerance) points--;
        return 2 * points;
      },
    };
  },
};
