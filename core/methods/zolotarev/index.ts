/** The paper's layer: near-optimal on the intervals, with proved bounds. */

import { MAX_M } from "../../layer/limits.js";
import type { Method } from "../method.js";
import { preciseDesigner } from "./decimal/layer.js";
import { fractionsThroughW, zolotarevGrid } from "./grid.js";
import { predict } from "./theorem.js";

/** Below this a measured error may be rounding, and may pass the bound. */
const NEAR_FLOOR = 1e-12;

export const zolotarev: Method = {
  keys: {},
  lacks: (offer) => (offer.includes("intervals") ? undefined : "needs intervals, or a problem that has them"),
  measures: "over the intervals",
  seconds: (m) => 1e-5 + 3e-6 * m + 2e-8 * m * m,
  designer: ({ intervals, step }) => ({
    design: (m) => zolotarevGrid(intervals, m, step),
    // Where even the best possible layer misses the tolerance, this one need not be designed.
    rough(m, tolerance) {
      const isHopeless =
        m < MAX_M && (predict(intervals, m, step).lowerBound ?? 0) > Math.max(tolerance, NEAR_FLOOR);
      return { error: isHopeless ? Number.POSITIVE_INFINITY : 0, atFloor: false };
    },
    pastFloor: "digits",
  }),
  precise: {
    // Lanczos's process with reorthogonalization takes n³ products, each quadratic in the working digits.
    seconds: (m, digits) => 0.02 + (m ** 3 + 60 * m * m) * (1.4e-6 + 2e-10 * (digits + 12 + 0.15 * m) ** 2),
    designer: preciseDesigner,
  },
  fractions: fractionsThroughW,
};
