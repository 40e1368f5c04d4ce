/**
 * The kernel's numbering of a grid. Rows have an odd length, so a node's number is odd just where i + j is, as on a
 * checkerboard. The grid is padded with nodes that are coupled to nothing, so loops need no test for an edge.
 */
export interface Board {
  readonly nx: number;
  readonly ny: number;
  /** The nodes in a row, and in all, with the padding. */
  readonly width: number;
  readonly size: number;
}

/** Rows of padding below and above: an even node reaches two steps away. */
const MARGIN = 2;

export function boardOf(nx: number, ny: number): Board {
  const width = (nx + 1) | 1;
  return { nx, ny, width, size: width * (ny + 2 * MARGIN) };
}

export function nodeAt({ width }: Board, i: number, j: number): number {
  return (j + MARGIN) * width + i;
}

/** Copies the first `nx` by `ny` of a grid's complex values to a board, and clears the rest of it. */
export function spread(
  board: Board,
  from: Float64Array,
  to: Float64Array,
  nx = board.nx,
  ny = board.ny,
): void {
  to.fill(0);
  for (let j = 0; j < ny; j++)
    to.set(from.subarray(2 * j * board.nx, 2 * (j * board.nx + nx)), 2 * nodeAt(board, 0, j));
}

/** Copies a board's complex values to a grid. */
export function collect(board: Board, from: Float64Array, to: Float64Array): void {
  for (let j = 0; j < board.ny; j++)
    to.set(from.subarray(2 * nodeAt(board, 0, j), 2 * nodeAt(board, board.nx, j)), 2 * j * board.nx);
}
