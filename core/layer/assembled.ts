/**
 * A layer as a solver holds it. Node j has the diagonal entry 1/hⱼ + 1/hⱼ₊₁ + ĥⱼz, and where the steps are very
 * uneven, rounding that sum loses what the continued fraction keeps.
 */
import { add, type Complex, divide, modulus, multiply, subtract } from "../solvers/complex.js";
import { entry } from "./impedance-samples.js";
import type { Ladder } from "./ladder.js";

export interface Assembled {
  /** 1/R, by Gaussian elimination of the layer's rows. */
  readonly admittance: Complex;
  /** Its relative change, to first order, if every term of every diagonal entry is off by ε/2. */
  readonly rounding: number;
}

/** A change δ in node j's diagonal entry changes 1/R by δ·(uⱼ/u₀)². */
export function assembled(ladder: Ladder, z: Complex): Assembled {
  let admittance: Complex = [0, 0];
  let felt = 0;
  for (let j = ladder.length / 4 - 1, last = j; j >= 0; j--) {
    const mass = multiply(entry(ladder, 2 * j), z);
    const outward = divide([1, 0], entry(ladder, 2 * j + 1));
    const inward: Complex = j > 0 ? divide([1, 0], entry(ladder, 2 * j - 1)) : [0, 0];
    const ratio: Complex = j < last ? divide(outward, admittance) : [0, 0];
    admittance = subtract(add(add(inward, outward), mass), multiply(outward, ratio));
    felt = felt * modulus(ratio) ** 2 + modulus(inward) + modulus(outward) + modulus(mass);
  }
  return { admittance, rounding: (0.5 * Number.EPSILON * felt) / modulus(admittance) };
}
