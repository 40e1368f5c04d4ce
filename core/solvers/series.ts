/**
 * A sine or cosine series of n intervals by one Fourier transform of size n, not 2n. The part of the terms that
 * gives the even nodes goes in as it is; the other is weighted by sin(πj/n), which makes its transform the
 * differences of neighbouring odd nodes. `parity` is -1 for sines and 1 for cosines, and `part` 0 for re and 1 for im.
 */
import { fourier } from "./fourier.js";

/** Fills `folded`, and gives the sum at node 1, from which the other odd nodes follow. */
function fold(
  terms: Float64Array,
  folded: Float64Array,
  sines: Float64Array,
  first: Float64Array,
  parity: number,
  part: number,
): number {
  const n = folded.length >> 1;
  let sum = terms[part] - terms[2 * n + part];
  folded[part] = terms[part] + terms[2 * n + part];
  for (let j = 1, low = 2 + part, high = 2 * n - 2 + part; low <= high; j++, low += 2, high -= 2) {
    const a = terms[low];
    const b = parity * terms[high];
    const plain = 0.5 * (a + b);
    const weighted = sines[j] * (a - b);
    folded[low] = plain - parity * weighted;
    folded[high] = parity * plain + weighted;
    sum += first[j] * (a - b);
  }
  return sum;
}

function unfold(out: Float64Array, sums: Float64Array, atOne: number, parity: number, part: number): void {
  const n = out.length >> 1;
  const turn = part - 0.5;
  let odd = atOne;
  sums[part] = parity > 0 ? out[part] : 0;
  sums[2 + part] = odd;
  for (let k = 2, back = 2 * n - 2; k <= n; k += 2, back -= 2) {
    const cosine = 0.5 * (out[k + part] + out[back + part]);
    const sine = turn * (out[k + 1 - part] - out[back + 1 - part]);
    sums[2 * k + part] = parity > 0 ? cosine : sine;
    odd += parity > 0 ? sine : cosine;
    if (k < n) sums[2 * k + 2 + part] = odd;
  }
}

/** Overwrites c₀ … cₙ, interleaved, with Σ c_j·sin(πjk/n) or Σ c_j·cos(πjk/n) at k = 0 … n. Sines need c₀ = cₙ = 0. */
export function trigonometricSeries(n: number, parity: -1 | 1): (terms: Float64Array) => void {
  const transform = fourier(n);
  const sines = new Float64Array((n >> 1) + 1).map((_, j) => Math.sin((Math.PI * j) / n));
  // Each term at node 1. The middle one is its own mirror image, and would count twice.
  const first = sines.map(
    (sine, j) => (2 * j === n ? 0.5 : 1) * (parity < 0 ? sine : Math.cos((Math.PI * j) / n)),
  );
  const folded = new Float64Array(2 * n);
  const out = new Float64Array(2 * n);
  return (terms) => {
    const re = fold(terms, folded, sines, first, parity, 0);
    const im = fold(terms, folded, sines, first, parity, 1);
    transform(out, folded);
    unfold(out, terms, re, parity, 0);
    unfold(out, terms, im, parity, 1);
  };
}
