/** Gathers a front from its children's updates, which are stored as front.ts says. */
import { ENTRY, PAIR } from "./complex";

export function clear(at: usize, size: usize): void {
  memory.fill(at, 0, size);
}

/** The offset of a row's first entry in an update. */
function rowStart(i: usize): usize {
  return ((i / 2) * (i / 2 + 1) * 2 + (i % 2)) * ENTRY;
}

function addRow(from: usize, columns: usize, start: usize, end: usize, to: usize, gap: usize): void {
  for (let j = start; j < end; j++) {
    const target = to + load<usize>(columns + 4 * j) * gap;
    v128.store(target, f64x2.add(v128.load(target), v128.load(from + j * PAIR)));
  }
}

/**
 * Adds a child's update to a front. The `count` nodes of its `border` are among the front's `nodes` and in their order,
 * so its lower triangle lands in the front's. `rows` has room for their places there.
 */
export function addChild(
  child: usize,
  border: usize,
  count: usize,
  nodes: usize,
  own: usize,
  panel: usize,
  update: usize,
  rows: usize,
): void {
  // The child's first `split` columns land in the panel.
  let split: usize = 0;
  for (let i: usize = 0, row: usize = 0; i < count; i++, row++) {
    while (load<usize>(nodes + 4 * row) !== load<usize>(border + 4 * i)) row++;
    store<usize>(rows + 4 * i, row);
    if (row < own) split++;
    const from = child + rowStart(i);
    addRow(from, rows, 0, split, panel + row * own * ENTRY, ENTRY);
    addRow(from, rows, split, i + 1, update + rowStart(row - own) - own * PAIR, PAIR);
  }
}
