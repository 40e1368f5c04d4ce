/** The table of methods. */

import { leadsWithWeighting, type Offer } from "../layer/demand.js";
import type { Layer } from "../layer/layer.js";
import { fractionsOfSteps, type PartialFractions } from "../layer/poles.js";
import { free, textbook, tuned } from "./cpml/index.js";
import { graded } from "./graded/index.js";
import type { Method } from "./method.js";
import { minimax } from "./minimax/index.js";
import { rational } from "./rational/index.js";
import { spectrum } from "./spectrum/index.js";
import { weighted } from "./weighted/index.js";
import { zolotarev } from "./zolotarev/index.js";

/** The default is the first that can serve the problem. */
export const METHODS = { zolotarev, spectrum, weighted, minimax, rational, graded, free, tuned, textbook };

export type MethodName = keyof typeof METHODS;

export const METHOD_NAMES = Object.keys(METHODS) as MethodName[];

/** A method with its settings. */
export type MethodDescription = {
  [Kind in MethodName]: { readonly kind: Kind } & ((typeof METHODS)[Kind] extends Method<
    infer Written,
    infer _
  >
    ? Written
    : never);
}[MethodName];

export function methodOf(kind: string): Method {
  return METHODS[kind as MethodName] as Method;
}

/** Why a method cannot serve an offer. One that needs no stack would ignore it, and give a layer for another problem. */
export function lackOf(name: string, offer: Offer, written: object): string | undefined {
  const { lacks } = methodOf(name);
  if (offer.includes("stack") && lacks(["stack"], written))
    return "cannot stand for an exterior: leave the method out";
  return lacks(offer, written);
}

/** Whoever lists the eigenvalues themselves wants a layer for just those. */
export function defaultMethod(offer: Offer, listed: boolean): MethodName {
  const names: MethodName[] = listed ? ["spectrum", ...METHOD_NAMES] : METHOD_NAMES;
  const preferred = leadsWithWeighting(offer) && !offer.includes("stack") ? offer.slice(0, 1) : offer;
  return names.find((name) => !lackOf(name, preferred, {})) ?? names[0];
}

/** A layer's poles, unchecked: good enough to draw. */
export function estimateFractions(layer: Layer): PartialFractions {
  return methodOf(layer.method)?.fractions?.(layer) ?? fractionsOfSteps(layer);
}
