import { fourier } from "./fourier.js";
import type { CrossSection } from "./guide.js";

/** The eigenpairs of the operator across the guide. Complex arrays are interleaved: re, im, re, im, … */
export interface Modes {
  /** Ascending. */
  readonly eigenvalues: Float64Array;
  /** No mode exceeds this in magnitude at any node. */
  readonly amplitude: number;
  /** The coefficients of a unit source at a node, counted from the wall y = 0. */
  source(node: number): Float64Array;
  /** The sum of the first `count` modes at the nodes 0 … cells. The next call overwrites the result. */
  synthesize(coefficients: Float64Array, count: number): Float64Array;
}

/** The eigenvalue of the second difference for the mode with j half-waves across `cells` cells. */
export function lineEigenvalue(j: number, cells: number, step: number): number {
  return ((2 / step) * Math.sin((j * Math.PI) / (2 * cells))) ** 2;
}

/** The modes sin(jπy/height), j = 1 … cells - 1. */
export function modesOf({ k, height, cells }: CrossSection): Modes {
  const step = height / cells;
  const transform = fourier(2 * cells);
  const extended = new Float64Array(4 * cells);
  const out = new Float64Array(4 * cells);
  const values = out.subarray(0, 2 * (cells + 1));
  return {
    eigenvalues: Float64Array.from(
      { length: cells - 1 },
      (_, i) => lineEigenvalue(i + 1, cells, step) - k * k,
    ),
    amplitude: 1,
    source: (node) =>
      Float64Array.from({ length: cells - 1 }, (_, i) => {
        return (2 / cells) * Math.sin((Math.PI * (((i + 1) * node) % (2 * cells))) / cells);
      }),
    synthesize(coefficients, count) {
      // The Fourier transform of the odd extension of (i/2)·coefficients is their sine series.
      extended.fill(0);
      for (let at = 2; at <= 2 * count; at += 2) {
        const re = -0.5 * coefficients[at - 1];
        const im = 0.5 * coefficients[at - 2];
        extended[at] = re;
        extended[at + 1] = im;
        extended[4 * cells - at] = -re;
        extended[4 * cells - at + 1] = -im;
      }
      transform(out, extended);
      return values;
    },
  };
}
