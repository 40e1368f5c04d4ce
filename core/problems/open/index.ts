/** A rectangle that is open on every side. It does not separate, so it is solved by a sparse factorization. */
import { faultAt } from "../../faults.js";
import { numberKey, positive } from "../../keys.js";
import { enclose } from "../../layer/intervals.js";
import { cellsIn, type LatticeKeys, latticeKeys, latticeWarnings, stepOf } from "../lattice.js";
import { mediumOf, speedRange } from "../medium.js";
import type { Cost, Problem, Stage } from "../problem.js";
import { edgeSpectrum, insetWarning, meshOf, type OpenDomain, openFaults } from "./domain.js";
import { solveOpen, validateOpen } from "./solve.js";

export interface OpenKeys extends LatticeKeys {
  readonly width?: number;
  readonly inset?: number;
}

function cost(domain: OpenDomain, m: number): Cost {
  const [short, long] = [domain.cells + m, cellsIn(domain.width, stepOf(domain)) + m].sort((a, b) => a - b);
  const unknowns = short * long;
  // Nested dissection: work grows as the unknowns times the short side, and fill as its logarithm.
  const solve = unknowns * (4e-6 + 3.5e-9 * short);
  const memory = unknowns * (450 + 75 * Math.log2(short));
  // WebAssembly addresses 4 GiB, and the factors are about half of the memory.
  return { seconds: 1.7 * solve, setup: 1e-7 * long ** 2, memory, ceiling: 6e9 };
}

function prepare(domain: OpenDomain, solving: boolean): Stage {
  const mesh = meshOf(domain);
  const warning = solving ? insetWarning(domain, mesh) : undefined;
  const inset = cellsIn(domain.inset, mesh.step);
  return {
    demand: {
      step: mesh.step,
      intervals: enclose(edgeSpectrum(mesh)),
      k: domain.k / speedRange(domain.speed)[1],
    },
    warnings: [...latticeWarnings(domain), ...faultAt("inset", warning)],
    validate: (layer) => ({ ...validateOpen(mesh, inset, layer), exactError: null, warning }),
    field: (layer) => solveOpen(mesh, layer),
    mesh,
  };
}

export const open: Problem<OpenKeys, OpenDomain> = {
  keys: {
    ...latticeKeys("grid"),
    width: numberKey("Default: the height.", positive),
    inset: {
      ...numberKey(
        "The second solve is smaller by this on each side. Default: a tenth of the shorter side.",
        positive,
      ),
      use: "solve",
    },
  },
  complete({ height, width = height, ...written }) {
    const { speed, source = { x: 0, y: 0 }, inset = Math.min(width, height) / 10 } = written;
    return { ...written, height, width, speed: mediumOf(speed), source, inset };
  },
  faults: openFaults,
  offer: () => ["step", "intervals", "k"],
  step: stepOf,
  along: "width",
  cost,
  prepare,
};
