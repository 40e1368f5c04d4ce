/** What an open domain's solves take. */
import { cellsIn, stepOf } from "../lattice.js";
import type { Cost } from "../problem.js";
import { bottomStack } from "./bottom.js";
import type { OpenDomain } from "./domain.js";

/** About what the layer that stands for the endless lattice adds to each side of the mesh. */
const THICK = 96;

function sidesOf(domain: OpenDomain, added: number): number[] {
  // The solves that a layer is compared with mesh the exterior in full.
  const rows = domain.cells + (bottomStack(domain)?.squares.length ?? 0) / 2;
  return [rows + added, cellsIn(domain.width, stepOf(domain)) + added].sort((a, b) => a - b);
}

/** Nested dissection: work grows as the unknowns times the short side, and fill as its logarithm. */
function solveCost([short, long]: number[]): { seconds: number; memory: number } {
  return {
    seconds: short * long * (1.4e-6 + 3.3e-9 * short),
    memory: short * long * (260 + 72 * Math.log2(short)),
  };
}

/**
 * The echo's thick layer can be most of a long, thin domain. It is left out where it would take more memory than
 * format 1 planned for, so that every sweep that fitted a machine still does.
 */
export function affordsEcho(domain: OpenDomain): boolean {
  const [short, long] = sidesOf(domain, 0);
  const planned = short * long * (450 + 75 * Math.log2(short));
  return !!domain.exterior || solveCost(sidesOf(domain, THICK)).memory <= Math.max(planned, 1.2e9);
}

export function cost(domain: OpenDomain, m: number): Cost {
  const sides = sidesOf(domain, m);
  const own = solveCost(sides);
  const thick = affordsEcho(domain) ? solveCost(sidesOf(domain, THICK)) : { seconds: 0, memory: 0 };
  const memory = Math.max(own.memory, thick.memory);
  // WebAssembly addresses 4 GiB, and its heap is about two thirds of this memory.
  return { seconds: 1.7 * own.seconds, setup: 1e-7 * sides[1] ** 2 + thick.seconds, memory, ceiling: 6e9 };
}
