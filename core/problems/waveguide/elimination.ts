/**
 * Gaussian elimination of every mode's tridiagonal system, from one end of the guide inwards. Where both ends
 * carry the same layer, one sweep serves both ends of both guides.
 *
 * With the nodes beyond it eliminated, the node d cells from the end has the row
 * (u_{d+1} - u_d) - (h²z + e_d)·u_d = h²f. Carrying e_d, not the pivot 1 + h²z + e_d, spares the cancellation.
 */

import { type Complex, divide } from "../../solvers/complex.js";

export interface Elimination {
  /** e_d for each mode, complex. A row stops short of the modes that have settled to their limit. */
  readonly rows: readonly Float64Array[];
  readonly limit: Float64Array;
}

/** `impedance` is that of what lies beyond the end. */
export function eliminate(
  impedance: (z: number) => Complex,
  eigenvalues: Float64Array,
  step: number,
  depth: number,
): Elimination {
  const e = new Float64Array(2 * eigenvalues.length);
  eigenvalues.forEach((z, i) => {
    const [re, im] = divide([step, 0], impedance(z));
    e.set([re - 0.5 * step * step * z, im], 2 * i);
  });
  const rows = [e.slice()];
  let unsettled = eigenvalues.length;
  for (let d = 1; d <= depth; d++) {
    let moving = 0;
    for (let i = 0; i < unsettled; i++) {
      // e ← p/(1 + p), where p = h²z + e
      const pRe = step * step * eigenvalues[i] + e[2 * i];
      const pIm = e[2 * i + 1];
      const scale = 1 / ((1 + pRe) * (1 + pRe) + pIm * pIm);
      const re = (pRe * (1 + pRe) + pIm * pIm) * scale;
      const im = pIm * scale;
      const change = Math.abs(re - e[2 * i]) + Math.abs(im - pIm);
      if (!(change <= 2 * Number.EPSILON * re)) moving = i + 1;
      e[2 * i] = re;
      e[2 * i + 1] = im;
    }
    rows.push(e.slice(0, 2 * unsettled));
    unsettled = moving;
  }
  return { rows, limit: e };
}

/** e_d for all the modes. */
export function rowAt({ rows, limit }: Elimination, d: number): Float64Array {
  const row = limit.slice();
  row.set(rows[d]);
  return row;
}
