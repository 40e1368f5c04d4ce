/** The library's front door: it checks a request, and hands it to a method. */
import { type Fault, faultAt, refuse } from "./faults.js";
import { type Convention, checkConvention, inConvention, PAPER_CONVENTION } from "./layer/convention.js";
import type { Interval } from "./layer/intervals.js";
import { type Grid, zolotarevDesigner } from "./layer/layer.js";
import { checkM, intervalFaults } from "./layer/limits.js";
import { checkTolerance, type Designer, thinnest } from "./layer/tolerance.js";
import { type SpectrumGrid, spectrumDesigner, spectrumFaults } from "./methods/spectrum/index.js";

export interface CommonOptions {
  /** Twice the number of points in the layer: even, from 2 to 200. */
  readonly m?: number;
  /** In place of m: the largest error allowed. The smallest m that meets it is taken. */
  readonly tolerance?: number;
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

export function sizeFaults({ m, tolerance }: CommonOptions): Fault[] {
  if (tolerance === undefined)
    return faultAt("m", m === undefined ? "is missing: give it, or a tolerance" : checkM(m));
  return faultAt(
    "tolerance",
    m === undefined ? checkTolerance(tolerance) : "cannot go with m, which it chooses",
  );
}

/** The design at the options' m, or the thinnest that meets their tolerance, in their convention. */
export function sized<
  T extends Parameters<typeof inConvention>[0] & { m: number; error: number; atFloor: boolean },
>({ m, tolerance = 0, convention = PAPER_CONVENTION }: CommonOptions, designer: Designer<T>): T {
  return inConvention(m === undefined ? thinnest(tolerance, designer) : designer.design(m), convention);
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
  const { negative = null, positive = null, spectrum, step = 0, convention = PAPER_CONVENTION } = options;
  refuse([
    ...(spectrum ? spectrumFaults(spectrum, step) : intervalFaults({ negative, positive }, step)),
    ...faultAt("spectrum", spectrum && (negative || positive) ? "cannot go with intervals" : undefined),
    ...sizeFaults(options),
    ...faultAt("convention", checkConvention(convention)),
  ]);
  if (!spectrum) return sized(options, zolotarevDesigner({ negative, positive }, step));
  return sized(options, spectrumDesigner(Float64Array.from(spectrum).sort(), step));
}
