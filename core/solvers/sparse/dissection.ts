/**
 * Nested dissection of a board's even nodes. In u and v they form a square lattice, on which each is coupled to the
 * eight around it once the odd nodes are gone. So a line of constant u or v, a diagonal of the board, separates them,
 * and encloses twice the area that a row or column does with as many nodes.
 */
import { type Board, nodeAt } from "./board.js";
import { areaOf, type Box, bestCut, lengthOf, sidesOf, startOf, wholeOf } from "./box.js";

/**
 * A separator, or a piece too small to cut. From `first` on it lists the `own` nodes that it eliminates, and then its
 * border: the later nodes that those are coupled to by then, in the order of the parent's list.
 */
export interface Front {
  readonly first: number;
  readonly own: number;
  readonly border: number;
  readonly children: readonly Front[];
}

export interface Dissection {
  readonly root: Front;
  /** Every front's list. */
  readonly nodes: Int32Array;
}

/** The lists so far, and u and v for each node in them. */
interface Lists {
  nodes: Int32Array;
  length: number;
  readonly us: Int32Array;
  readonly vs: Int32Array;
}

/** Smaller pieces save arithmetic, and cost more in bookkeeping. */
const LEAF = 12;

function list(lists: Lists, node: number): void {
  if (lists.length === lists.nodes.length) {
    const longer = new Int32Array(2 * lists.length);
    longer.set(lists.nodes);
    lists.nodes = longer;
  }
  lists.nodes[lists.length++] = node;
}

function listLine(lists: Lists, box: Box, axis: number, at: number): void {
  for (let along = startOf(box, axis, at), end = along + lengthOf(box, axis, at); along < end; along++) {
    const u = axis === 0 ? at : along;
    const v = axis === 0 ? along : at;
    const node = nodeAt(box.board, u + v, u - v);
    lists.us[node] = u;
    lists.vs[node] = v;
    list(lists, node);
  }
}

/** The ring round a box, all of which its parent has listed between `from` and `to`. */
function listBorder(lists: Lists, { low, high }: Box, from: number, to: number): void {
  for (let k = from; k < to; k++) {
    const node = lists.nodes[k];
    const u = lists.us[node];
    const v = lists.vs[node];
    if (u >= low[0] - 1 && u <= high[0] + 1 && v >= low[1] - 1 && v <= high[1] + 1) list(lists, node);
  }
}

function frontOf(lists: Lists, box: Box, from: number, to: number): Front {
  const first = lists.length;
  const area = areaOf(box);
  const cut = area > LEAF ? bestCut(box, area) : undefined;
  if (cut) listLine(lists, box, cut.axis, cut.at);
  else for (let u = box.low[0]; u <= box.high[0]; u++) listLine(lists, box, 0, u);
  const own = lists.length - first;
  listBorder(lists, box, from, to);
  const end = lists.length;
  const children = cut ? sidesOf(box, cut).map((side) => frontOf(lists, side, first, end)) : [];
  return { first, own, border: end - first - own, children };
}

export function dissect(board: Board): Dissection {
  const { size } = board;
  const lists = {
    nodes: new Int32Array(size),
    length: 0,
    us: new Int32Array(size),
    vs: new Int32Array(size),
  };
  const root = frontOf(lists, wholeOf(board), 0, 0);
  return { root, nodes: lists.nodes.subarray(0, lists.length) };
}
