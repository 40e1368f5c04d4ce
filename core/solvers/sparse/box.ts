/**
 * A piece of a board's even nodes, in u = (i + j)/2 and v = (i - j)/2: the part of a rectangle in those that lies on
 * the board. Axis 0 is u and axis 1 is v, and a line is the nodes at one value of either.
 */
import type { Board } from "./board.js";

export interface Box {
  readonly board: Board;
  readonly low: number[];
  readonly high: number[];
}

export interface Line {
  readonly axis: number;
  readonly at: number;
}

/** Where a line starts, in the other coordinate. */
export function startOf({ board, low }: Box, axis: number, at: number): number {
  return Math.max(low[1 - axis], 0 - at, axis === 0 ? at - board.ny + 1 : at);
}

export function lengthOf(box: Box, axis: number, at: number): number {
  const { nx, ny } = box.board;
  const end = Math.min(box.high[1 - axis], nx - 1 - at, axis === 0 ? at : at + ny - 1);
  return Math.max(end - startOf(box, axis, at) + 1, 0);
}

/** The least box round the nodes in a rectangle, which must have one. */
function boxOf(board: Board, [u0, v0]: number[], [u1, v1]: number[]): Box {
  const box = { board, low: [u0, v0], high: [u1, v1] };
  for (let axis = 0; axis < 2; axis++) {
    while (lengthOf(box, axis, box.low[axis]) === 0) box.low[axis]++;
    while (lengthOf(box, axis, box.high[axis]) === 0) box.high[axis]--;
  }
  return box;
}

export function wholeOf(board: Board): Box {
  return boxOf(board, [0, -board.ny], [board.nx + board.ny, board.nx]);
}

export function areaOf(box: Box): number {
  let area = 0;
  for (let u = box.low[0]; u <= box.high[0]; u++) area += lengthOf(box, 0, u);
  return area;
}

/** The line that parts the most pairs of nodes for its length. In a box of over four nodes, both sides have some. */
export function bestCut(box: Box, area: number): Line {
  const best = { axis: 0, at: 0 };
  let most = 0;
  for (let axis = 0; axis < 2; axis++) {
    for (let at = box.low[axis], before = 0; at <= box.high[axis]; at++) {
      const length = lengthOf(box, axis, at);
      const merit = (before / Math.max(length, 1)) * (area - before - length);
      if (merit > most) {
        most = merit;
        best.axis = axis;
        best.at = at;
      }
      before += length;
    }
  }
  return best;
}

export function sidesOf({ board, low, high }: Box, { axis, at }: Line): [Box, Box] {
  return axis === 0
    ? [boxOf(board, low, [at - 1, high[1]]), boxOf(board, [at + 1, low[1]], high)]
    : [boxOf(board, low, [high[0], at - 1]), boxOf(board, [low[0], at + 1], high)];
}
