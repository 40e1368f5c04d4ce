import type { Fault } from "../faults.js";
import type { Keys } from "../keys.js";
import type { Demand, Offer } from "../layer/demand.js";
import type { Ladder } from "../layer/ladder.js";
import type { Layer, PreciseLayer } from "../layer/layer.js";
import type { PartialFractions } from "../layer/poles.js";
import type { Designer } from "../layer/tolerance.js";

/** A way to turn a demand into layers. `Written` is its settings as users give them, and `Settings` has the defaults. */
export interface Method<Written = object, Settings = Written> {
  readonly keys: Keys<Written>;
  complete?(written: Written): Settings;
  /** What is wrong with the settings together, once each is sound by itself. */
  faults?(written: Written): Fault[];
  /** Why it cannot serve a problem that offers this, as the rest of a sentence that begins with its name. */
  lacks(offer: Offer, written: Written): string | undefined;
  /** Where `error` is measured, as the end of a sentence. */
  readonly measures: string;
  /** If its steps come from an iteration: how far, relative to each, a change must move one to be more than rounding. */
  readonly stepSlack?: number;
  /** Estimated, for one layer. `modes` is the number of eigenvalues. */
  seconds(m: number, modes: number): number;
  designer(demand: Demand, settings: Settings): Designer<Layer>;
  /** The same in decimal arithmetic, if the method has that route. */
  readonly precise?: {
    seconds(m: number, digits: number): number;
    designer(demand: Demand, digits: number): Designer<PreciseLayer>;
  };
  /** For what solvers use today, to compare with: whether its settings are the usual ones, or tuned for the case. */
  readonly classical?: "usual" | "tuned";
  /** The least error by some measure that any of its settings gives at an m. */
  tuner?(demand: Demand, measure: (ladder: Ladder) => number): (m: number) => number;
  /** A layer's poles, if the method knows a better way to them than from the steps. */
  fractions?(layer: Layer): PartialFractions;
}
