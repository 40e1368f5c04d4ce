/** An impedance known only by its values: what a problem hands to a method that fits it. */
import { type Complex, divide, modulus, subtract } from "../solvers/complex.js";
import { impedance, type Ladder } from "./ladder.js";

/** The samples are distinct, and in order along their line or path. Complex arrays are interleaved. */
export interface ImpedanceSamples {
  readonly z: Float64Array;
  /** The exact impedance F at each z. */
  readonly values: Float64Array;
  /** With weights, a layer's error is Σ weight·|R/F - 1|, which estimates an echo. Without, it is max |R/F - 1|. */
  readonly weights: Float64Array | null;
}

export function entry(values: Float64Array, i: number): Complex {
  return [values[2 * i], values[2 * i + 1]];
}

/** |R/F - 1| at each sample, from the steps. */
export function misfits(ladder: Ladder, { z, values }: ImpedanceSamples): Float64Array {
  return new Float64Array(z.length / 2).map((_, i) =>
    modulus(subtract(divide(impedance(ladder, z[2 * i], z[2 * i + 1]), entry(values, i)), [1, 0])),
  );
}

/** One figure for the relative errors at all the samples. A NaN among them counts as infinite. */
export function overall(errors: Float64Array, { weights }: ImpedanceSamples): number {
  let total = 0;
  for (let i = 0; i < errors.length; i++)
    total = weights ? total + weights[i] * errors[i] : Math.max(total, errors[i]);
  return Number.isNaN(total) ? Number.POSITIVE_INFINITY : total;
}
