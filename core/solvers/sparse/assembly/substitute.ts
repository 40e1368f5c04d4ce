/** One front's share of the triangular solves. `x` holds its own unknowns, then its border's. */
import { combine, ENTRY, lessen, times } from "./complex";

/** x ← D⁻¹L⁻¹x */
export function forwardFront(panel: usize, own: usize, border: usize, x: usize): void {
  const stride = own * ENTRY;
  for (let i: usize = 1; i < own + border; i++) {
    const row = panel + i * stride;
    let byRe = f64x2.splat(0);
    let byIm = byRe;
    for (let k: usize = 0, end = min(i, own) * ENTRY; k < end; k += ENTRY) {
      const l = v128.load(row + k);
      byRe = f64x2.add(byRe, f64x2.mul(l, v128.load64_splat(x + k)));
      byIm = f64x2.add(byIm, f64x2.mul(l, v128.load64_splat(x + k, 8)));
    }
    lessen(x + i * ENTRY, combine(byRe, byIm));
  }
  for (let k: usize = 0; k < stride; k += ENTRY)
    v128.store(x + k, times(v128.load(x + k), panel + k * (own + 1)));
}

/** x ← L⁻ᵀx */
export function backFront(panel: usize, own: usize, border: usize, x: usize): void {
  for (let i = own + border - 1; i > 0; i--) {
    const row = panel + i * own * ENTRY;
    const re = v128.load64_splat(x + i * ENTRY);
    const im = v128.load64_splat(x + i * ENTRY, 8);
    for (let k: usize = 0, end = min(i, own) * ENTRY; k < end; k += ENTRY) {
      const l = v128.load(row + k);
      lessen(x + k, combine(f64x2.mul(l, re), f64x2.mul(l, im)));
    }
  }
}
