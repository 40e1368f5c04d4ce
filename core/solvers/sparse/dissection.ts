/**
 * Nested dissection of a five-point grid. A diagonal line of nodes separates it as a straight one does, and
 * encloses twice the area with as many nodes, so the cuts are along i + j and i - j.
 */

/** A separator, or a piece too small to cut. Nodes are named by their place in the elimination order. */
export interface Front {
  /** It eliminates the places `first` … `first + own - 1`. */
  readonly first: number;
  readonly own: number;
  /** The later places that those are coupled to by then, ascending. */
  readonly border: Int32Array;
  readonly children: readonly Front[];
}

export interface Dissection {
  /** The node at each place, and the place of each node. */
  readonly order: Int32Array;
  readonly place: Int32Array;
  readonly root: Front;
}

/** Smaller pieces save arithmetic, and cost more in bookkeeping. */
const LEAF = 28;

interface Piece {
  readonly first: number;
  readonly end: number;
  readonly children: readonly Piece[];
}

/** Orders the nodes: each piece's two halves, then the line between them. */
function cut(nx: number, ny: number, order: Int32Array): Piece {
  const diagonals = [
    order.map((node) => (node % nx) + Math.floor(node / nx)),
    order.map((node) => (node % nx) + ny - Math.floor(node / nx)),
  ];
  const counts = new Int32Array(nx + ny + 1);
  const spare = new Int32Array(order.length);

  /** The line of one direction that halves the piece, with the nodes on it and before it. */
  const median = (lines: Int32Array, from: number, to: number) => {
    let [low, high] = [nx + ny, 0];
    for (let k = from; k < to; k++) {
      const line = lines[order[k]];
      counts[line]++;
      if (line < low) low = line;
      if (line > high) high = line;
    }
    let [line, before] = [low, 0];
    while (2 * (before + counts[line]) <= to - from) before += counts[line++];
    const on = counts[line];
    counts.fill(0, low, high + 1);
    return { lines, line, before, on };
  };

  const split = (from: number, to: number): Piece => {
    if (to - from <= LEAF) return { first: from, end: to, children: [] };
    const [a, b] = [median(diagonals[0], from, to), median(diagonals[1], from, to)];
    const { lines, line, before, on } = a.on <= b.on ? a : b;
    let [left, right, middle] = [from, from + before, to - on];
    for (let k = from; k < to; k++) {
      const node = order[k];
      spare[lines[node] < line ? left++ : lines[node] > line ? right++ : middle++] = node;
    }
    order.set(spare.subarray(from, to), from);
    const halves = [
      [from, left],
      [left, right],
    ].filter(([start, end]) => start < end);
    return { first: right, end: to, children: halves.map(([start, end]) => split(start, end)) };
  };
  return split(0, order.length);
}

export function dissect(nx: number, ny: number): Dissection {
  const order = new Int32Array(nx * ny).map((_, node) => node);
  const tree = cut(nx, ny, order);
  const place = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) place[order[k]] = k;

  const seenBy = new Int32Array(order.length).fill(-1);
  const found = new Int32Array(order.length);
  let count = 0;
  const meet = (other: number, first: number, end: number): void => {
    if (other < end || seenBy[other] === first) return;
    seenBy[other] = first;
    found[count++] = other;
  };
  const frontOf = ({ first, end, children: pieces }: Piece): Front => {
    const children = pieces.map(frontOf);
    count = 0;
    for (const { border } of children) for (let k = 0; k < border.length; k++) meet(border[k], first, end);
    for (let k = first; k < end; k++) {
      const node = order[k];
      if (node % nx > 0) meet(place[node - 1], first, end);
      if ((node + 1) % nx > 0) meet(place[node + 1], first, end);
      if (node >= nx) meet(place[node - nx], first, end);
      if (node + nx < order.length) meet(place[node + nx], first, end);
    }
    return { first, own: end - first, border: found.slice(0, count).sort(), children };
  };
  return { order, place, root: frontOf(tree) };
}
