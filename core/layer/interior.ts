/** The scheme that a layer ends: central differences, or linear finite elements with consistent mass. */
export const INTERIORS = ["fd", "fem"] as const;

export type Interior = (typeof INTERIORS)[number];

/**
 * The endless interior's impedance is 1/sqrt(z + σz²), with σ = h²/4 for differences and h²/12 for elements. So
 * elements take the layer of differences with this step.
 */
export function matchedStep(step: number, interior: Interior = "fd"): number {
  return interior === "fem" ? step / Math.sqrt(3) : step;
}

/** The interior's mass between neighbouring nodes, over h. Its -∂² has the symbol d/(1 - μd), d = 4 sin²(κ/2), at h = 1. */
export function massCoupling(interior: Interior = "fd"): number {
  return interior === "fem" ? 1 / 6 : 0;
}
