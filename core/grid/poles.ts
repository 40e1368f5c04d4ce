import { type Complex, divide } from "../complex.js";
import type { Steps } from "./ladder.js";
import { eliminateString, resonances } from "./string.js";

/** R(z) = Σ residues[j]/(z - poles[j]), by ascending modulus of the poles. */
export interface PartialFractions<Value = Complex> {
  readonly poles: readonly Value[];
  readonly residues: readonly Value[];
}

/** The poles and residues of a layer's impedance, from its steps. */
export function partialFractions({ dualSteps, primalSteps }: Steps): PartialFractions {
  const string = { masses: dualSteps, gaps: primalSteps };
  const poles = resonances(string);
  return { poles, residues: poles.map((pole) => divide([1, 0], eliminateString(string, pole).slope)) };
}
