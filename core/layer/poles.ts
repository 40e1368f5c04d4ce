import { add, type Complex, divide, modulus, multiply, subtract } from "../solvers/complex.js";
import { eliminateString, resonances } from "../solvers/string.js";
import { inConvention, PAPER_CONVENTION } from "./convention.js";
import { impedance, type Steps, toLadder, toSteps } from "./ladder.js";
import type { Design, Grid } from "./layer.js";
import { insertRoots } from "./recurrences.js";
import { intervalRoots, mergeRoots } from "./roots.js";

/** R(z) = Σ residues[j]/(z - poles[j]), by ascending modulus of the poles. */
export interface PartialFractions<Value = Complex> {
  readonly poles: readonly Value[];
  readonly residues: readonly Value[];
}

function ofSteps({ dualSteps, primalSteps }: Steps): [pole: Complex, residue: Complex][] {
  const string = { masses: dualSteps, gaps: primalSteps };
  return resonances(string).map((pole) => [pole, divide([1, 0], eliminateString(string, pole).slope)]);
}

/**
 * A long ladder for F_h fixes its poles badly, and the ladder in w that it came from fixes them well. From
 * R_h(z) = R(w)/(1 + σz), both a pole and its residue in w are divided by 1 - σw.
 */
function throughW(grid: Grid): [pole: Complex, residue: Complex][] {
  const { m1, m2, step, convention } = grid;
  const inW = {
    ...toSteps(insertRoots(mergeRoots(intervalRoots(grid, m1, m2, step)))),
    convention: PAPER_CONVENTION,
  };
  return ofSteps(inConvention(inW, convention)).map(([pole, residue]) => {
    const factor = subtract([1, 0], multiply([0.25 * step * step, 0], pole));
    return [divide(pole, factor), divide(residue, factor)];
  });
}

/** Unchecked: good enough to draw, or to start Newton's method. */
export function estimateFractions(grid: Design<string>): PartialFractions {
  const pairs = grid.method === "zolotarev" ? throughW(grid as Grid) : ofSteps(grid);
  pairs.sort(([a], [b]) => modulus(a) - modulus(b));
  return { poles: pairs.map(([pole]) => pole), residues: pairs.map(([, residue]) => residue) };
}

/**
 * The poles and residues of a layer's impedance. Their sum is checked against the steps at the intervals' ends.
 * @throws Error if float64 cannot resolve them, which can happen far past the floor.
 */
export function partialFractions(grid: Design<string>): PartialFractions {
  const { poles, residues } = estimateFractions(grid);
  const ladder = toLadder(grid);
  for (const z of [...(grid.negative ?? []), ...(grid.positive ?? [])]) {
    const sum = poles.map((pole, j) => divide(residues[j], subtract([z, 0], pole))).reduce(add);
    const misfit = modulus(subtract(divide(sum, impedance(ladder, z)), [1, 0]));
    if (!(misfit <= 1e-8))
      throw new Error("float64 cannot resolve this layer's poles: use a smaller m, or designPreciseGrid");
  }
  return { poles, residues };
}
