/** Multifrontal LDLᵀ: each front gathers its children's Schur complements, eliminates its own nodes, and passes one up. */
import type { Dissection, Front } from "./dissection.js";
import { type Kernel, kernelWith } from "./kernel.js";
import type { Stencil } from "./stencil.js";

/** Valid until the next factorization, which reuses the heap. */
export interface Factors {
  readonly kernel: Kernel;
  /** The offset of room for one front's unknowns. */
  readonly scratch: number;
  /** In the order of elimination, each with the offset of its rows of L. */
  readonly panels: readonly { readonly front: Front; readonly at: number }[];
}

/** In doubles. */
function panelSize({ own, border }: Front): number {
  return 2 * own * (own + border.length);
}

function updateSize({ border }: Front): number {
  return border.length * (border.length + 1);
}

/** Updates wait on two stacks, for even and odd depths: a parent grows one while it reads its children off the other. */
function measure(root: Front): { factors: number; stacks: number[]; widest: number } {
  const sizes = { factors: 0, stacks: [0, 0], widest: 0 };
  const tops = [0, 0];
  const visit = (front: Front, side: number): void => {
    const below = tops[1 - side];
    for (const child of front.children) visit(child, 1 - side);
    tops[side] += updateSize(front);
    tops[1 - side] = below;
    sizes.stacks[side] = Math.max(sizes.stacks[side], tops[side]);
    sizes.factors += panelSize(front);
    sizes.widest = Math.max(sizes.widest, front.own + front.border.length);
  };
  visit(root, 0);
  return sizes;
}

/** The matrix is indefinite and is not pivoted: a pivot smaller than `least` is raised to it, for refinement to undo. */
export function factorize(
  { nx, diagonal, east, north }: Stencil,
  { order, place, root }: Dissection,
  least: number,
): Factors {
  const { factors, stacks, widest } = measure(root);
  const tops = [factors, factors + stacks[0]];
  const scratch = tops[1] + stacks[1];
  const kernel = kernelWith(scratch + 6 * widest);
  const { heap } = kernel;
  const panels: { front: Front; at: number }[] = [];
  /** For each place, its row in the current front. */
  const rowOf = new Int32Array(order.length);
  const rows = new Int32Array(heap.buffer, 8 * scratch, widest);
  let free = 0;

  /** Adds the matrix's entry for the node in the place `at` and another, unless the other was eliminated first. */
  const add = (
    column: number,
    own: number,
    at: number,
    other: number,
    values: Float64Array,
    index: number,
  ): void => {
    if (place[other] < at) return;
    const target = column + 2 * own * rowOf[place[other]];
    heap[target] += values[2 * index];
    heap[target + 1] += values[2 * index + 1];
  };
  const addEntries = ({ first, own }: Front, panel: number): void => {
    for (let at = first, column = panel; at < first + own; at++, column += 2) {
      const node = order[at];
      add(column, own, at, node, diagonal, node);
      if (node % nx > 0) add(column, own, at, node - 1, east, node - 1);
      if ((node + 1) % nx > 0) add(column, own, at, node + 1, east, node);
      if (node >= nx) add(column, own, at, node - nx, north, node - nx);
      if (node + nx < order.length) add(column, own, at, node + nx, north, node);
    }
  };

  /** Gives the offset of the front's update. */
  const eliminate = (front: Front, side: number): number => {
    const { first, own, border, children } = front;
    const below = tops[1 - side];
    const updates = children.map((child) => eliminate(child, 1 - side));
    const [panel, update] = [free, tops[side]];
    free += panelSize(front);
    tops[side] += updateSize(front);
    tops[1 - side] = below;
    heap.fill(0, panel, free).fill(0, update, tops[side]);

    for (let k = 0; k < own; k++) rowOf[first + k] = k;
    for (let k = 0; k < border.length; k++) rowOf[border[k]] = own + k;
    addEntries(front, panel);
    for (let child = 0; child < children.length; child++) {
      // Borders ascend, so a child's lower triangle lands in its parent's.
      const places = children[child].border;
      for (let k = 0; k < places.length; k++) rows[k] = rowOf[places[k]];
      kernel.addChild(8 * updates[child], 8 * scratch, places.length, own, 8 * panel, 8 * update);
    }
    kernel.factorFront(8 * panel, 8 * update, own, border.length, least, 8 * scratch);
    panels.push({ front, at: panel });
    return update;
  };
  eliminate(root, 0);
  return { kernel, scratch, panels };
}
