/** A layer as every export format sees it. */
import { stretchFactors } from "../../core/layer/axis.js";
import type { Layer, PreciseComplex, PreciseLayer } from "../../core/layer/layer.js";
import { methodOf } from "../../core/methods/index.js";
import type { Complex } from "../../core/solvers/complex.js";
import { counted, printable, scientific } from "../../core/wording.js";

export interface NamedArray {
  /** As in JSON. Source code has it in snake case. */
  readonly name: string;
  readonly values: readonly (Complex | PreciseComplex)[];
}

export interface Handover {
  readonly grid: Layer | PreciseLayer;
  /** The points, the error and the convention, in a sentence. */
  readonly headline: string;
  /** One line, that a POSIX shell would read back as the same words. */
  readonly command: string;
  readonly arrays: readonly NamedArray[];
  /** With an axis: which of its unknowns is the interior's node 0, counting from 0. */
  readonly origin?: number;
}

export function toFloat64([re, im]: Complex | PreciseComplex): Complex {
  return [Number(re), Number(im)];
}

export function snakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

function shellWord(word: string): string {
  return /^[\w=+,./:-]+$/.test(word) ? word : `'${printable(word).replaceAll("'", "'\\''")}'`;
}

export function handover(grid: Layer | PreciseLayer, words: readonly string[], axisCells?: number): Handover {
  const { dualSteps, primalSteps, step } = grid;
  const axis = axisCells
    ? stretchFactors(
        { step, dualSteps: dualSteps.map(toFloat64), primalSteps: primalSteps.map(toFloat64) },
        { cells: axisCells },
      )
    : undefined;
  const arrays = {
    dualSteps,
    primalSteps,
    ...("poles" in grid && { poles: grid.poles, residues: grid.residues }),
    ...(axis && { dualStretch: axis.dualStretch, primalStretch: axis.primalStretch }),
  };
  const where = `${methodOf(grid.method).measures}${"digits" in grid ? " before the steps were rounded" : ""}`;
  return {
    grid,
    headline: `${counted(grid.m / 2, "point")} (m = ${grid.m}, ${grid.method}), error ${scientific(grid.error)} ${where}, for ${grid.convention}.`,
    command: words.map(shellWord).join(" "),
    arrays: Object.entries(arrays).map(([name, values]) => ({ name, values })),
    origin: axis?.origin,
  };
}

/** What a reader of the file needs to know, as lines for a comment. */
export function preamble({ headline, command, origin }: Handover): string[] {
  return [
    "An absorbing layer from pmlsweep.",
    headline,
    `Command: ${command}`,
    "Steps run outwards. The boundary node's dual step is the first dual step plus step/2,",
    "and u = 0 after the last primal step.",
    ...(origin === undefined
      ? []
      : ["The stretches span a whole axis: dual ones at its N unknowns, and N + 1 primal ones around them."]),
  ];
}
