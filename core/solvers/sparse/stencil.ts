/**
 * A complex symmetric five-point matrix on nx by ny nodes, numbered j·nx + i. The arrays are interleaved (re, im),
 * with an entry for each node: its diagonal, and its couplings to the next node in x and in y.
 */
export interface Stencil {
  readonly nx: number;
  readonly ny: number;
  readonly diagonal: Float64Array;
  readonly east: Float64Array;
  readonly north: Float64Array;
}

/** b - Ax */
export function residualOf(
  { nx, ny, diagonal, east, north }: Stencil,
  x: Float64Array,
  b: Float64Array,
): Float64Array {
  const r = b.slice();
  /** Takes one diagonal of A, times x, from `count` rows of r. The offsets are in doubles. */
  const take = (values: Float64Array, at: number, row: number, column: number, count: number): void => {
    for (let k = 0; k < 2 * count; k += 2) {
      const re = values[at + k];
      const im = values[at + k + 1];
      r[row + k] -= re * x[column + k] - im * x[column + k + 1];
      r[row + k + 1] -= re * x[column + k + 1] + im * x[column + k];
    }
  };
  for (let j = 0, at = 0; j < ny; j++, at += 2 * nx) {
    take(diagonal, at, at, at, nx);
    take(east, at, at, at + 2, nx - 1);
    take(east, at, at + 2, at, nx - 1);
    if (j + 1 === ny) break;
    take(north, at, at, at + 2 * nx, nx);
    take(north, at, at + 2 * nx, at, nx);
  }
  return r;
}
