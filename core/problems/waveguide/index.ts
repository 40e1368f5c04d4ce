/** A guide between two walls. It separates into modes, so its spectrum and its exact field are known. */
import { InputError } from "../../faults.js";
import { numberKey, positive } from "../../keys.js";
import { enclose } from "../../layer/intervals.js";
import { toLadder } from "../../layer/ladder.js";
import { cutOffLevel, eigenvaluesOf, WALLS, type Walls } from "../cross-section.js";
import { cellCount, cellsIn, type LatticeKeys, latticeKeys, latticeWarnings, stepOf } from "../lattice.js";
import { mediumOf, speedRange } from "../medium.js";
import type { Cost, Problem, Stage } from "../problem.js";
import { waveguideField } from "./field.js";
import { cutOffFault, type Waveguide, waveguideFaults } from "./guide.js";
import { type Modes, modesOf } from "./modes.js";
import { rectangleEigenvalues } from "./rectangle.js";
import { validateWaveguide } from "./validate.js";

export interface WaveguideKeys extends LatticeKeys {
  readonly length?: number;
  readonly walls?: Walls;
  readonly width?: number;
  readonly widthCells?: number;
}

function cost(guide: Waveguide): Cost {
  const { cells, k, height, length, speed } = guide;
  const columns = cellsIn(length, stepOf(guide)) + 1;
  // The elimination keeps a row for each column of the longer guide, as wide as the modes that decay slowly.
  const slowest = "values" in speed ? 0 : speedRange(speed)[0];
  const slowModes = Math.min(cells, (k * height) / (Math.PI * slowest) + (100 * cells) / columns + 20);
  const memory = 2 * columns * (500 + 16 * slowModes) + 1500 * cells;
  if ("values" in speed || speed.regions.length > 0) {
    const seconds = 3e-9 * columns * cells * Math.min(2.5 * slowModes, cells);
    return { seconds, setup: 3e-9 * cells ** 3, memory: memory + 8 * cells ** 2 };
  }
  // Two transforms a column. One whose length is no power of two takes two longer ones.
  const transformed = (cells & (cells - 1)) === 0 ? cells : 2 * 2 ** Math.ceil(Math.log2(2 * cells));
  const each = 1e-7 * Math.min(slowModes, cells / 2) + 5e-9 * transformed * Math.log2(transformed);
  return { seconds: columns * each, setup: 0, memory };
}

function prepare(guide: Waveguide): Stage {
  const eigenvalues = guide.width ? rectangleEigenvalues(guide, guide.width) : eigenvaluesOf(guide);
  const level = cutOffLevel(guide);
  if (eigenvalues.some((z) => Math.abs(z) <= level)) throw new InputError([cutOffFault(guide.k)]);
  let found: Modes | undefined;
  const modes = (): Modes => {
    found ??= modesOf(guide);
    return found;
  };
  const k = guide.k / speedRange(guide.speed)[1];
  return {
    demand: { step: stepOf(guide), intervals: enclose(eigenvalues), eigenvalues, k },
    warnings: latticeWarnings(guide),
    validate: (layer) => validateWaveguide(guide, modes(), toLadder(layer)),
    field: (layer) => waveguideField(guide, modes(), layer),
  };
}

export const waveguide: Problem<WaveguideKeys, Waveguide> = {
  keys: {
    ...latticeKeys("profile"),
    length: { ...numberKey("Default: the height. The second solve doubles it.", positive), use: "solve" },
    walls: { type: "word", words: WALLS, about: "Default: dirichlet." },
    width: numberKey("Makes the cross-section a rectangle, for 3-D solvers.", positive),
    widthCells: numberKey("Default: as many as make the cells square.", cellCount),
  },
  complete: (written) => ({
    ...written,
    speed: mediumOf(written.speed),
    source: written.source ?? { x: 0, y: 0 },
    length: written.length ?? written.height,
    walls: written.walls ?? "dirichlet",
  }),
  faults: waveguideFaults,
  offer: () => ["step", "intervals", "eigenvalues", "k"],
  step: stepOf,
  along: "length",
  cost,
  prepare,
};
