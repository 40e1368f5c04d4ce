/** Complex roots for the least max |2r/(1 + r)|: least squares, with Lawson's rule for the weights. */
import { type Complex, modulus } from "../../solvers/complex.js";
import { greatest } from "../../solvers/extremes.js";
import { fitRoots } from "../weighted/fit.js";

/** |2r/(1 + r)| and the factor |2/(1 + r)| in it, at s. Here r = ∏ (a - s)/(a + s). */
export function productForm(roots: readonly Complex[], sRe: number, sIm: number): [number, number] {
  let re = 1;
  let im = 0;
  for (const [aRe, aIm] of roots) {
    const scale = 1 / ((aRe + sRe) ** 2 + (aIm + sIm) ** 2);
    const factorRe = ((aRe - sRe) * (aRe + sRe) + (aIm - sIm) * (aIm + sIm)) * scale;
    const factorIm = 2 * (aIm * sRe - aRe * sIm) * scale;
    [re, im] = [re * factorRe - im * factorIm, re * factorIm + im * factorRe];
  }
  const factor = 2 / modulus([1 + re, im]);
  return [factor * modulus([re, im]), factor];
}

export interface Levelled {
  readonly roots: readonly Complex[];
  /** The largest error at the points. */
  readonly level: number;
}

/** A point keeps some importance, so that it can come back if its error grows. */
const LEAST_IMPORTANCE = 1e-6;

/**
 * Gives the best roots so far for the points s (re, im, re, im, …), after so many more rounds. Each round takes one of
 * Newton's steps, and multiplies every point's importance by its error.
 */
export function leveller(s: Float64Array, start: readonly Complex[]): (rounds: number) => Levelled {
  let importance = new Float64Array(s.length / 2).fill(1);
  let factors = importance;
  let roots = start;
  let best: Levelled = { roots, level: Number.POSITIVE_INFINITY };
  return (rounds) => {
    for (let round = 0; round < rounds && best.level > 0; round++) {
      const weights = importance.map((each, i) => Math.sqrt(each) * factors[i]);
      roots = fitRoots(s, weights, roots, roots === start ? 10 : 1);
      const forms = Array.from(weights, (_, i) => productForm(roots, s[2 * i], s[2 * i + 1]));
      const level = greatest(forms.map(([error]) => error));
      if (level < best.level) best = { roots, level };
      const raised = importance.map((each, i) => each * forms[i][0]);
      const top = greatest(raised);
      importance = raised.map((each) => each / top + LEAST_IMPORTANCE);
      factors = Float64Array.from(forms, ([, factor]) => factor);
    }
    return best;
  };
}
