/** The library's front door. */
import { type Case, type CaseDescription, caseCost, completeCase, offerOf } from "./case.js";
import { caseFaults } from "./case-faults.js";
import { type Fault, faultAt, refuse } from "./faults.js";
import { type Cpml, isCpml } from "./layer/cpml/layer.js";
import { leadsWithWeighting } from "./layer/demand.js";
import { covers } from "./layer/intervals.js";
import { toLadder } from "./layer/ladder.js";
import type { Layer, PreciseLayer } from "./layer/layer.js";
import { MAX_M } from "./layer/limits.js";
import { estimateEcho } from "./layer/samples.js";
import { OutOfReach, type Size, sizeFaults } from "./layer/tolerance.js";
import { type Prepared, prepare, stageOf, unevenWarning, type Validation } from "./prepare.js";
import { type PulseDescription, problemOf } from "./problems/index.js";
import type { Cost } from "./problems/problem.js";
import { scientific, size } from "./wording.js";

export interface LayerRequest extends CaseDescription, Size {
  /** Also solve the problem with the layer, and measure the field's error. The problem then needs a source. */
  readonly validate?: boolean;
}

export interface Design<Of = Layer> {
  readonly layer: Of;
  /** What is allowed, but may not be meant or may not hold. */
  readonly warnings: readonly Fault[];
  /** If `validate` was asked for. */
  readonly validation?: Validation;
}

/** For a solve that no planner has placed. */
const MAX_MEMORY = 6e9;

export function requestFaults(request: LayerRequest): Fault[] {
  const { m, points, tolerance, validate = false, ...description } = request;
  return [
    ...sizeFaults(request),
    ...caseFaults(description, validate),
    ...faultAt("validate", validate && !request.problem ? "needs a problem to solve" : undefined),
  ];
}

const UNCOVERED = "the intervals do not cover the problem's spectrum, so the field's error may be far larger";

/** Whether this case has intervals that hide much of its field. */
function intervalsHide(each: Case): boolean {
  const offer = offerOf({ ...each, intervals: undefined });
  const hasEcho = !!each.problem && !!problemOf(each.problem).hasEcho;
  return leadsWithWeighting(offer) || (hasEcho && offer.includes("weighting"));
}

/** Whether the layer's error is of such intervals. */
export function hidesEcho(each: Case, { assumes, standsFor }: Layer | PreciseLayer): boolean {
  return !assumes && !standsFor && intervalsHide(each);
}

function echoWarning(layer: Layer | PreciseLayer, { demand, plain }: Prepared): string | undefined {
  if (!demand.weighting) return undefined;
  const echo = estimateEcho(toLadder(plain(layer)), demand.weighting().samples, demand.step);
  return `that error is not the field's: the echo of this layer is estimated at ${scientific(echo)}`;
}

/** A sound request, with the work done that its layers share. */
export interface Opened {
  readonly each: Case;
  readonly prepared: Prepared;
}

/** `vet` may refuse a solve for its cost, before any work. */
export function openRequest(request: LayerRequest, vet?: (cost: Cost) => void): Opened {
  refuse(requestFaults(request));
  const { validate = false, points, m = points && 2 * points } = request;
  const each = completeCase(request);
  if (validate) {
    const cost = caseCost(each, m ?? MAX_M);
    vet?.(cost);
    const tooLarge = `needs about ${size(cost.memory)} of memory, and the limit is ${size(MAX_MEMORY)}`;
    refuse(faultAt("validate", cost.memory > MAX_MEMORY ? tooLarge : undefined));
  }
  return { each, prepared: prepare(each, stageOf(each, validate)) };
}

/** A tolerance that is out of reach for the intervals may be in easy reach for the field. */
function layerOf(request: LayerRequest, { each, prepared }: Opened): Layer | PreciseLayer {
  try {
    return prepared.design(request);
  } catch (error) {
    if (!(error instanceof OutOfReach && intervalsHide(each))) throw error;
    const best = prepared.design({ m: error.best.m });
    if (!hidesEcho(each, best)) throw error;
    throw new OutOfReach(`${error.faults[0].message}; but ${echoWarning(best, prepared)}`, error.best);
  }
}

export function designOf(request: LayerRequest, opened: Opened): Design<Layer | PreciseLayer> {
  const { each, prepared } = opened;
  const layer = layerOf(request, opened);
  const atFloor = isCpml(layer)
    ? "the estimate is below 1e-9, and the echo may not follow it there"
    : `the error is at the float64 floor, so more points will not lower it${layer.idlePoints ? `: ${layer.m / 2 - layer.idlePoints} reach it, and the rest are idle` : ""}`;
  const own = prepared.stage?.demand.intervals;
  const warnings = [
    ...prepared.warnings(),
    ...faultAt("m", layer.atFloor ? atFloor : undefined),
    ...faultAt("m", unevenWarning(layer)),
    ...faultAt("intervals", each.intervals && own && !covers(each.intervals, own) ? UNCOVERED : undefined),
    ...faultAt("method", hidesEcho(each, layer) ? echoWarning(layer, prepared) : undefined),
  ];
  return request.validate ? { layer, warnings, validation: prepared.validate(layer) } : { layer, warnings };
}

/**
 * The layer for a problem, by a method, at a thickness or for a tolerance.
 * @throws InputError listing everything that is wrong with the request, or if no layer meets the tolerance.
 */
export function designLayer(
  request: LayerRequest & {
    readonly problem: PulseDescription & ({ timeStep: number } | { courant: number });
  },
): Design<Cpml>;
export function designLayer(request: LayerRequest & { readonly digits?: undefined }): Design;
export function designLayer(request: LayerRequest & { readonly digits: number }): Design<PreciseLayer>;
export function designLayer(request: LayerRequest): Design<Layer | PreciseLayer>;
export function designLayer(request: LayerRequest): Design<Layer | PreciseLayer> {
  return designOf(request, openRequest(request));
}
