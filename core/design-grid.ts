/** The library's shortcuts for a spectrum that is given outright. */
import { completeCase } from "./case.js";
import { type Fault, faultAt, refuse } from "./faults.js";
import { choices } from "./keys.js";
import { CONVENTIONS, type Convention, PAPER_CONVENTION } from "./layer/convention.js";
import type { Interval } from "./layer/intervals.js";
import type { Layer } from "./layer/layer.js";
import { checkDigits, intervalFaults, spectrumFaults } from "./layer/limits.js";
import { fractionsFit, type PartialFractions } from "./layer/poles.js";
import { type Size, sizeFaults } from "./layer/tolerance.js";
import { estimateFractions } from "./methods/index.js";
import type { SpectrumGrid } from "./methods/spectrum/index.js";
import type { PreciseGrid } from "./methods/zolotarev/decimal/layer.js";
import type { Grid } from "./methods/zolotarev/grid.js";
import { prepare } from "./prepare.js";

export type { Grid, PreciseGrid, SpectrumGrid };

interface CommonOptions extends Size {
  /** The step h of the grid that the layer ends. The default, 0, matches the continuous impedance. */
  readonly step?: number;
  /** The solver's time dependence. Default: "exp(+iwt)". */
  readonly convention?: Convention;
}

export interface GridOptions extends CommonOptions {
  /** The interval of the propagating modes, below zero. */
  readonly negative?: Interval | null;
  /** The interval of the evanescent modes, above zero. */
  readonly positive?: Interval | null;
}

export interface SpectrumOptions extends CommonOptions {
  /** The eigenvalues of the edge operator, in any order. */
  readonly spectrum: ArrayLike<number>;
}

export interface PreciseGridOptions extends GridOptions {
  /** Significant digits of each real number, from 1 to 200. The ends and the step count as the float64s they are. */
  readonly digits: number;
}

/** These functions name their fields without a path, and let other fields pass, so that a row serves as options. */
function designed<T>(
  options: GridOptions & Partial<SpectrumOptions>,
  digits?: number,
  faults: Fault[] = [],
): T {
  const { negative = null, positive = null, spectrum, step = 0, convention = PAPER_CONVENTION } = options;
  const size = { m: options.m, tolerance: options.tolerance };
  refuse([
    ...(spectrum ? spectrumFaults(spectrum, step) : intervalFaults({ negative, positive }, step)),
    ...faultAt("spectrum", spectrum && (negative || positive) ? "cannot go with intervals" : undefined),
    ...sizeFaults(size),
    ...faults,
    ...faultAt(
      "convention",
      CONVENTIONS.includes(convention) ? undefined : `must be ${choices(CONVENTIONS)}`,
    ),
  ]);
  const intervals = spectrum ? undefined : { negative, positive };
  const interior = (options as Partial<Layer>).interior === "fem" ? "fem" : undefined;
  return prepare(completeCase({ intervals, spectrum, step, interior, digits, convention }), undefined).design(
    size,
  ) as T;
}

/**
 * The layer with the least error at the given eigenvalues.
 * @throws InputError listing everything that is wrong with the options, or if no layer meets the tolerance.
 */
export function designGrid(options: SpectrumOptions): SpectrumGrid;
/**
 * The near-optimal layer of Druskin, Güttel and Knizhnerman for a spectrum within the intervals.
 * @throws InputError listing everything that is wrong with the options, or if no layer meets the tolerance.
 */
export function designGrid(options: GridOptions): Grid;
export function designGrid(options: GridOptions & Partial<SpectrumOptions>): Grid | SpectrumGrid {
  return designed(options);
}

/**
 * Zolotarev's layer in decimal arithmetic, with its poles and residues, to digits that are verified.
 * @throws InputError listing everything that is wrong with the options.
 */
export function designPreciseGrid(options: PreciseGridOptions): PreciseGrid {
  return designed(
    { ...options, spectrum: undefined },
    options.digits,
    faultAt("digits", checkDigits(options.digits)),
  );
}

/**
 * The poles and residues of a layer's impedance. Their sum is checked against the steps at the intervals' ends.
 * @throws Error if float64 cannot resolve them, which can happen far past the floor.
 */
export function partialFractions(
  grid: Omit<Layer, "m1" | "m2" | "rho" | "lowerBound" | "upperBound">,
): PartialFractions {
  const fractions = estimateFractions(grid as Layer);
  if (fractionsFit(grid as Layer, fractions)) return fractions;
  throw new Error("float64 cannot resolve this layer's poles: use a smaller m, or designPreciseGrid");
}
