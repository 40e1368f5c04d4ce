/** A layer as every export format sees it. */
import { stretchFactors } from "../../core/layer/axis.js";
import { isCpml } from "../../core/layer/cpml/layer.js";
import type { Layer, PreciseComplex, PreciseLayer } from "../../core/layer/layer.js";
import { methodOf } from "../../core/methods/index.js";
import { unevenWarning } from "../../core/prepare.js";
import type { Complex } from "../../core/solvers/complex.js";
import { counted, printable, scientific } from "../../core/wording.js";
import { cpmlContents } from "./cpml.js";

export interface NamedArray {
  /** As in JSON. Source code has it in snake case. */
  readonly name: string;
  /** All the arrays of one layer are complex, or all are real. */
  readonly values: readonly (Complex | PreciseComplex | number)[];
}

/** What an export holds. */
export interface Contents {
  /** The points, the error and the convention, in a sentence. */
  readonly headline: string;
  /** What else a user must know of this layer, in sentences. */
  readonly caveats?: readonly string[];
  /** How to use the numbers, as lines for a comment. */
  readonly notes: readonly string[];
  readonly scalars: Readonly<Record<string, string | number>>;
  readonly arrays: readonly NamedArray[];
  /** With an axis: which of its unknowns is the interior's node 0, counting from 0. */
  readonly origin?: number;
  readonly json: object;
}

export interface Handover extends Contents {
  readonly grid: Layer | PreciseLayer;
  /** One line, that a POSIX shell would read back as the same words. */
  readonly command: string;
}

export function isReal({ arrays }: Contents): boolean {
  return typeof arrays[0].values[0] === "number";
}

/** A real number as one part, and a complex one as two. */
export function partsOf(value: NamedArray["values"][number]): readonly (number | string)[] {
  return typeof value === "number" ? [value] : value;
}

function toFloat64([re, im]: Complex | PreciseComplex): Complex {
  return [Number(re), Number(im)];
}

export function snakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

function shellWord(word: string): string {
  return /^[\w=+,./:-]+$/.test(word) ? word : `'${printable(word).replaceAll("'", "'\\''")}'`;
}

function stepContents(grid: Layer | PreciseLayer, axisCells?: number): Contents {
  const { dualSteps, primalSteps, step, interior, assumes, standsFor, other } = grid;
  const axis = axisCells
    ? stretchFactors(
        {
          step,
          interior,
          other,
          dualSteps: dualSteps.map(toFloat64),
          primalSteps: primalSteps.map(toFloat64),
        },
        { cells: axisCells },
      )
    : undefined;
  const arrays = {
    dualSteps,
    primalSteps,
    ...("poles" in grid && { poles: grid.poles, residues: grid.residues }),
    ...(axis && { dualStretch: axis.dualStretch, primalStretch: axis.primalStretch }),
  };
  const others = other && { otherDualSteps: other.dualSteps, otherPrimalSteps: other.primalSteps };
  const uneven = unevenWarning(grid);
  const measures = assumes ? "as an estimate of the echo" : methodOf(grid.method).measures;
  const where = `${measures}${"digits" in grid ? " before the steps were rounded" : ""}`;
  return {
    headline: `${counted(grid.m / 2, "point")} (m = ${grid.m}, ${grid.method}), error ${scientific(grid.error)} ${where}, for ${grid.convention}.`,
    caveats: [
      ...(standsFor ? [`It stands for ${standsFor}. Its own nodes keep the boundary's medium.`] : []),
      ...(other
        ? [
            `The other steps are for the sides with no exterior${axis ? ", and end the axis on the right" : ""}: ${counted(other.m / 2, "point")} (${other.method}), error ${scientific(other.error)}.`,
          ]
        : []),
      ...(uneven ? [`Beware: ${uneven}.`] : []),
      ...(assumes ? [`The estimate is no bound, and assumes ${assumes}.`] : []),
      ...(interior
        ? [
            "It is for bilinear or trilinear elements on a uniform rectangular mesh, not triangles: lump its mass along the normal, and keep it consistent along the edge.",
          ]
        : []),
    ],
    notes: [
      interior
        ? "Steps run outwards. The layer adds the first dual step alone to the boundary node's mass,"
        : "Steps run outwards. The boundary node's dual step is the first dual step plus step/2,",
      "and u = 0 after the last primal step.",
      ...(axis
        ? ["The stretches span a whole axis: dual ones at its N unknowns, and N + 1 primal ones around them."]
        : []),
    ],
    scalars: { convention: grid.convention, step, error: Number(grid.error) },
    arrays: Object.entries({ ...arrays, ...others }).map(([name, values]) => ({ name, values })),
    origin: axis?.origin,
    json: { ...grid, ...arrays, origin: axis?.origin },
  };
}

export function handover(grid: Layer | PreciseLayer, words: readonly string[], axisCells?: number): Handover {
  const contents = isCpml(grid) ? cpmlContents(grid, axisCells) : stepContents(grid, axisCells);
  return { ...contents, grid, command: words.map(shellWord).join(" ") };
}

/** What a reader of the file needs to know, as lines for a comment. */
export function preamble({ headline, caveats = [], command, notes }: Handover): string[] {
  const wrapped = caveats.flatMap((sentence) => sentence.match(/\S.{0,99}(?= |$)/g) ?? []);
  return ["An absorbing layer from pmlsweep.", headline, ...wrapped, `Command: ${command}`, ...notes];
}
