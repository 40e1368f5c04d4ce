/**
 * LDLᵀ on one complex symmetric front. Matrices are stored by rows, so every update is a dot product of two
 * contiguous runs, and nothing has to be packed.
 */
import { combine, ENTRY, lessen, times } from "./complex";

/**
 * Updates two neighbouring columns from their diagonal down: target(i, j) -= Σ_k L(i, k)·d_k·L(j, k) over the
 * first `depth` pivots. `l` is the row of L at the first column's diagonal, `target` that diagonal entry, and a
 * row of the target is `gap` bytes after the one before, a gap that grows by `growth`.
 */
function updateColumns(
  target: usize,
  gap: usize,
  growth: usize,
  l: usize,
  stride: usize,
  rows: usize,
  paired: bool,
  depth: usize,
  pivots: usize,
  scratch: usize,
): void {
  const run = depth * ENTRY;
  const second = rows > 1 ? l + stride : l;
  for (let k: usize = 0; k < run; k += ENTRY) {
    v128.store(scratch + 2 * k, times(v128.load(l + k), pivots + k));
    v128.store(scratch + 2 * k, times(v128.load(second + k), pivots + k), 16);
  }

  // Two rows by two columns: eight sums, which with their operands fill the sixteen registers.
  for (let i: usize = 0; i < rows; i += 2) {
    const upper = l + i * stride;
    const lower = i + 1 < rows ? upper + stride : upper;
    let aRe = f64x2.splat(0);
    let aIm = aRe;
    let bRe = aRe;
    let bIm = aRe;
    let cRe = aRe;
    let cIm = aRe;
    let dRe = aRe;
    let dIm = aRe;
    for (let k: usize = 0, w = scratch; k < run; k += ENTRY, w += 2 * ENTRY) {
      const x = v128.load(upper + k);
      const y = v128.load(lower + k);
      let part = v128.load64_splat(w);
      aRe = f64x2.add(aRe, f64x2.mul(x, part));
      cRe = f64x2.add(cRe, f64x2.mul(y, part));
      part = v128.load64_splat(w, 8);
      aIm = f64x2.add(aIm, f64x2.mul(x, part));
      cIm = f64x2.add(cIm, f64x2.mul(y, part));
      part = v128.load64_splat(w, 16);
      bRe = f64x2.add(bRe, f64x2.mul(x, part));
      dRe = f64x2.add(dRe, f64x2.mul(y, part));
      part = v128.load64_splat(w, 24);
      bIm = f64x2.add(bIm, f64x2.mul(x, part));
      dIm = f64x2.add(dIm, f64x2.mul(y, part));
    }
    lessen(target, combine(aRe, aIm));
    if (paired && i > 0) lessen(target + ENTRY, combine(bRe, bIm));
    if (i + 1 === rows) break;
    target += gap;
    gap += growth;
    lessen(target, combine(cRe, cIm));
    if (paired) lessen(target + ENTRY, combine(dRe, dIm));
    target += gap;
    gap += growth;
  }
}

/** Takes the pivot at `diagonal`, raised to `least` if it is smaller, and leaves its reciprocal in its place. */
function takePivot(diagonal: usize, pivot: usize, least: f64): void {
  let re = load<f64>(diagonal);
  let im = load<f64>(diagonal, 8);
  if (re * re + im * im < least * least) {
    re = 0;
    im = least;
  }
  v128.store(pivot, f64x2(re, im));
  v128.store(diagonal, f64x2.div(f64x2(re, -im), f64x2.splat(re * re + im * im)));
}

/**
 * `panel` has own + border rows of `own` entries, and becomes L, with 1/d on its diagonal. `update` is the lower
 * triangle of the border, packed by rows, and becomes its Schur complement. `scratch` holds 3·own entries.
 */
export function factorFront(
  panel: usize,
  update: usize,
  own: usize,
  border: usize,
  least: f64,
  scratch: usize,
): void {
  const stride = own * ENTRY;
  const end = panel + (own + border) * stride;
  const pivots = scratch + 2 * stride;
  for (let j: usize = 0; j < own; j++) {
    const row = panel + j * stride;
    const diagonal = row + j * ENTRY;
    const leads = j % 2 === 0 && j + 1 < own;
    if (j % 2 === 0)
      updateColumns(diagonal, stride, 0, row, stride, own + border - j, leads, j, pivots, scratch);
    takePivot(diagonal, pivots + j * ENTRY, least);
    // The second column of a pair has had every update but the first column's.
    if (leads) v128.store(scratch, v128.load(diagonal + stride));
    for (let at = diagonal + stride; at < end; at += stride) {
      const factor = times(v128.load(at), diagonal);
      v128.store(at, factor);
      if (leads) lessen(at + ENTRY, times(factor, scratch));
    }
  }
  for (let j: usize = 0; j < border; j += 2) {
    const diagonal = update + ((j * (j + 3)) / 2) * ENTRY;
    updateColumns(
      diagonal,
      (j + 1) * ENTRY,
      ENTRY,
      panel + (own + j) * stride,
      stride,
      border - j,
      j + 1 < border,
      own,
      pivots,
      scratch,
    );
  }
}

/** Adds a child's update to a front. `rows` gives each of its `count` rows' place there, as ascending 32-bit numbers. */
export function addChild(
  from: usize,
  rows: usize,
  count: usize,
  own: usize,
  panel: usize,
  update: usize,
): void {
  for (let i: usize = 0; i < count; i++) {
    const row = load<usize>(rows + 4 * i);
    const panelRow = panel + row * own * ENTRY;
    const updateRow = update + (((row - own) * (row - own + 1)) / 2 - own) * ENTRY;
    for (let j: usize = 0; j <= i; j++, from += ENTRY) {
      const column = load<usize>(rows + 4 * j);
      const target = (column < own ? panelRow : updateRow) + column * ENTRY;
      v128.store(target, f64x2.add(v128.load(target), v128.load(from)));
    }
  }
}
