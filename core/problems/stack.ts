/** A medium that goes on changing beyond the boundary, and its exact impedance on the lattice. */
import { briefComplex } from "../faults.js";
import { type Convention, toPaper } from "../layer/convention.js";
import { entry, type ImpedanceSamples } from "../layer/impedance-samples.js";
import { type Complex, divide, squareRoot } from "../solvers/complex.js";
import { counted } from "../wording.js";

export interface Stack {
  readonly step: number;
  /** k²/c² at the nodes 0, 1, … beyond the boundary, interleaved. Node 0 is the interior's; the last holds for ever. */
  readonly squares: Float64Array;
}

/** The largest Re k²/c² in the stack. */
export function densest({ squares }: Stack): number {
  return squares.reduce((most, part, i) => (i % 2 === 0 ? Math.max(most, part) : most), squares[0]);
}

export function stackWording({ squares }: Stack, k: number, convention?: Convention): string {
  const cells = squares.length / 2 - 2;
  const [own, tail] = [0, cells + 1].map((j) =>
    briefComplex(toPaper(divide(entry(squares, j), [k * k, 0]), convention)),
  );
  return `${counted(cells, "node")} of exterior and then epsilon = ${tail} for ever, behind a boundary in epsilon = ${own}`;
}

/** A mode that has decayed by exp(-21) on its way in brings back 6e-19 of what it meets. */
const OUT_OF_REACH = 21;

/**
 * F(z), for z = t² - k²/c(0)² with Im t² ≥ 0. Node j has z + k²/c(0)² - k²/c(jh)², and the nodes are eliminated
 * inwards from the uniform tail, or from a depth that the mode cannot reach.
 */
export function impedanceOf(stack: Stack): (z: Complex) => Complex {
  const { step, squares } = stack;
  const h2 = step * step;
  const most = densest(stack);
  return ([zRe, zIm]) => {
    const slowest = h2 * (zRe + squares[0] - most);
    const reach = slowest > 0 ? Math.ceil(OUT_OF_REACH / (2 * Math.asinh(Math.sqrt(slowest) / 2))) : Infinity;
    let j = Math.min(squares.length / 2 - 1, reach);
    // t is h² times the node's own z, and y is h/F for all that lies beyond the node's centre.
    let tRe = h2 * (zRe + (squares[0] - squares[2 * j]));
    let tIm = h2 * (zIm + (squares[1] - squares[2 * j + 1]));
    // No medium has gain, so Im t < 0 is rounding, which must not turn an outgoing wave round.
    const [aRe, aIm] = squareRoot([tRe, Math.max(tIm, 0)]);
    const [bRe, bIm] = squareRoot([1 + tRe / 4, tIm / 4]);
    let yRe = aRe * bRe - aIm * bIm;
    let yIm = aRe * bIm + aIm * bRe;
    for (j--; j >= 0; j--) {
      // y ← t/2 + p/(1 + p), where p is y with the other half of the outer node's cell.
      const pRe = yRe + tRe / 2;
      const pIm = yIm + tIm / 2;
      const scale = 1 / ((1 + pRe) * (1 + pRe) + pIm * pIm);
      tRe = h2 * (zRe + (squares[0] - squares[2 * j]));
      tIm = h2 * (zIm + (squares[1] - squares[2 * j + 1]));
      yRe = tRe / 2 + (pRe * (1 + pRe) + pIm * pIm) * scale;
      yIm = tIm / 2 + pIm * scale;
    }
    const scale = step / (yRe * yRe + yIm * yIm);
    return [yRe * scale, -yIm * scale];
  };
}

/** The impedance at a guide's eigenvalues, which ascend. Those that differ only by rounding count once. */
export function spectrumSamples(stack: Stack, eigenvalues: Float64Array): ImpedanceSamples {
  const k2 = Math.abs(stack.squares[0]);
  const distinct = eigenvalues.filter(
    (z, i) => i === 0 || z - eigenvalues[i - 1] > 8 * Number.EPSILON * (Math.abs(z) + k2),
  );
  const z = new Float64Array(2 * distinct.length);
  const values = new Float64Array(z.length);
  const exact = impedanceOf(stack);
  for (let i = 0; i < distinct.length; i++) {
    z[2 * i] = distinct[i];
    values.set(exact(entry(z, i)), 2 * i);
  }
  return { z, values, weights: null };
}
