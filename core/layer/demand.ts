import type { Complex } from "../solvers/complex.js";
import type { PulseDemand } from "./cpml/demand.js";
import type { ImpedanceSamples } from "./impedance-samples.js";
import type { Intervals } from "./intervals.js";
import type { Samples } from "./samples.js";

/** The field that reaches a layer. */
export interface Weighting {
  readonly samples: Samples;
  /** What the samples take for granted, as the end of a sentence. */
  readonly assumes: string;
}

/** An exterior that varies along the normal. */
export interface StackDemand {
  readonly samples: ImpedanceSamples;
  /** The impedance that they sample, for pictures. */
  exact(z: Complex): Complex;
  /** The exterior, as the end of a sentence. */
  readonly standsFor: string;
  /** As for a weighting, if the samples have weights. */
  readonly assumes?: string;
}

/** What a layer must absorb: all that a method knows of a problem. */
export interface Demand {
  /** The interior's step towards the layer, or 0 for a continuous interior. A method gets the matched one. */
  readonly step: number;
  /** Where the edge operator's spectrum lies. */
  readonly intervals: Intervals;
  /** That spectrum itself, ascending, where the layer does not move it. */
  readonly eigenvalues?: Float64Array;
  /** The smallest wave number in the medium. */
  readonly k?: number;
  weighting?(): Weighting;
  /** What lies beyond one side. The rest of the demand is then for the other sides. */
  stack?(): StackDemand;
  /** In the time domain, in place of all that: the modes of a pulse. */
  pulse?(): PulseDemand;
}

/** The parts of a demand that will be there, known before any of it is computed. */
export type Offer = readonly (keyof Demand)[];

/** An offer leads with its weighting where its intervals hide much of the field. */
export function leadsWithWeighting(offer: Offer): boolean {
  return offer[0] === "weighting";
}
