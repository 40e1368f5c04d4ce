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
  const take = (row: number, values: Float64Array, at: number, column: number): void => {
    r[2 * row] -= values[2 * at] * x[2 * column] - values[2 * at + 1] * x[2 * column + 1];
    r[2 * row + 1] -= values[2 * at] * x[2 * column + 1] + values[2 * at + 1] * x[2 * column];
  };
  for (let node = 0; node < nx * ny; node++) {
    take(node, diagonal, node, node);
    if ((node + 1) % nx !== 0) {
      take(node, east, node, node + 1);
      take(node + 1, east, node, node);
    }
    if (node + nx < nx * ny) {
      take(node, north, node, node + nx);
      take(node + nx, north, node, node);
    }
  }
  return r;
}
