/** The paper's own algorithm, to a number of digits that the code verifies. */

import type { Decimal } from "decimal.js";
import { type GridOptions, sizeFaults } from "../../../design-grid.js";
import { faultAt, refuse } from "../../../faults.js";
import { checkConvention, PAPER_CONVENTION } from "../../../layer/convention.js";
import { euclidRungs, interpolant } from "../../../layer/euclid.js";
import { type Intervals, mappedMagnitudes } from "../../../layer/intervals.js";
import type { Steps } from "../../../layer/ladder.js";
import { type Grid, zolotarevGrid } from "../../../layer/layer.js";
import { checkDigits, intervalFaults, MAX_M } from "../../../layer/limits.js";
import { estimateFractions, type PartialFractions } from "../../../layer/poles.js";
import { thinnest } from "../../../layer/tolerance.js";
import { type BigComplex, exactly, norm, withDigits } from "../../../solvers/decimal.js";
import { predict } from "../theorem.js";
import { lanczosRungs } from "./lanczos.js";
import { decimalMaxError } from "./max-error.js";
import { polishPole } from "./poles.js";
import { decimalRipples, decimalRoots } from "./ripples.js";

/** A complex number as two decimal strings. */
export type PreciseComplex = readonly [re: string, im: string];

export interface PreciseGridOptions extends GridOptions {
  /** Significant digits of each real number, from 1 to 200. The ends and the step count as the float64s they are. */
  readonly digits: number;
}

export interface PreciseGrid extends Omit<Grid, keyof Steps | "error">, PartialFractions<PreciseComplex> {
  readonly digits: number;
  /** Of the exact layer. Steps rounded to `digits` digits cannot do better than about 10^-digits. */
  readonly error: string;
  readonly dualSteps: readonly PreciseComplex[];
  readonly primalSteps: readonly PreciseComplex[];
}

/** Multiples of the first working precision. If these do not suffice, precision is not what is lacking. */
const ESCALATION = [1, 1.5, 2.2, 3];
/** How many more digits the verification has than the computation. */
const MARGIN = 20;

/** The interpolant's polynomials, poles and residues at one precision, from approximate poles. */
function expand(grid: Grid, starts: readonly (readonly [Decimal.Value, Decimal.Value])[], precision: number) {
  const Big = withDigits(precision);
  const ripples = decimalRipples(Big, grid, grid.m1, grid.m2, grid.step);
  const { p, q } = interpolant(decimalRoots(ripples), exactly(Big, grid.step));
  const pairs = starts.map(([re, im]) => polishPole(p, q, [new Big(re), new Big(im)], precision));
  return { ripples, p, q, poles: pairs.map(([pole]) => pole), residues: pairs.map(([, residue]) => residue) };
}

/** The values to `digits` digits, or undefined unless the checks confirm every part. A part lost in the other is 0. */
function confirmed(
  values: readonly BigComplex[],
  checks: readonly BigComplex[],
  digits: number,
  sign: number,
): PreciseComplex[] | undefined {
  const rounded: PreciseComplex[] = [];
  for (const [j, value] of values.entries()) {
    const [re, im] = value.map((part, side) => {
      const check = checks[j][side];
      if (check.times(check).lte(norm(checks[j]).times(`1e-${2 * (digits + MARGIN)}`))) return "0";
      if (
        !part
          .minus(check)
          .abs()
          .lte(check.abs().times(`1e-${digits + 3}`))
      )
        return undefined;
      return part
        .times(side === 1 ? sign : 1)
        .toSignificantDigits(digits)
        .toExponential(digits - 1);
    });
    if (re === undefined || im === undefined) return undefined;
    rounded.push([re, im]);
  }
  return rounded;
}

/** Empirical: the monomial basis loses digits with m, and the last step with the spread of the intervals. */
function firstPrecision({ negative, positive, m, step }: Grid, digits: number): number {
  const magnitudes = [negative, positive].flatMap((interval) =>
    interval ? mappedMagnitudes(interval, step) : [],
  );
  return Math.ceil(
    digits + 10 + 0.15 * m + 0.5 * Math.log10(Math.max(...magnitudes) / Math.min(...magnitudes)),
  );
}

/** The error at m to a few digits. It is not computed where even the best possible layer misses the tolerance. */
function roughError(
  intervals: Intervals,
  m: number,
  step: number,
  tolerance: number,
): { m: number; error: number; atFloor: boolean } {
  const { m1, m2, lowerBound } = predict(intervals, m, step);
  const hopeless = m < MAX_M && lowerBound !== null && lowerBound > tolerance;
  const error = hopeless
    ? Number.POSITIVE_INFINITY
    : decimalMaxError(decimalRipples(withDigits(50), intervals, m1, m2, step), 8).toNumber();
  return { m, error, atFloor: false };
}

/**
 * Zolotarev's layer in decimal arithmetic: polynomials, poles, residues, and the steps by Lanczos's process. The
 * working precision rises until a run with more digits, and with Euclid's algorithm for the steps, agrees.
 * @throws InputError listing everything that is wrong with the options.
 */
export function designPreciseGrid(options: PreciseGridOptions): PreciseGrid {
  const {
    negative = null,
    positive = null,
    tolerance = 0,
    step = 0,
    digits,
    convention = PAPER_CONVENTION,
  } = options;
  refuse([
    ...intervalFaults({ negative, positive }, step),
    ...sizeFaults(options),
    ...faultAt(
      "digits",
      tolerance > 0 && 10 ** (2 - digits) > tolerance
        ? `${digits} are too few to hold a layer that meets ${tolerance}`
        : undefined,
    ),
    ...faultAt("digits", checkDigits(digits)),
    ...faultAt("convention", checkConvention(convention)),
  ]);
  const m =
    options.m ??
    thinnest(tolerance, { design: (each) => roughError({ negative, positive }, each, step, tolerance) }).m;
  const grid = zolotarevGrid({ negative, positive }, m, step);
  const { dualSteps: _, primalSteps: __, ...fields } = grid;
  const starts = estimateFractions(grid).poles;
  const sign = convention === PAPER_CONVENTION ? 1 : -1;

  for (const factor of ESCALATION) {
    const precision = Math.ceil(factor * firstPrecision(grid, digits));
    const run = expand(grid, starts, precision);
    const check = expand(grid, run.poles, precision + MARGIN);
    const poles = confirmed(run.poles, check.poles, digits, sign);
    const residues = poles && confirmed(run.residues, check.residues, digits, sign);
    const rungs =
      residues && confirmed(lanczosRungs(run.poles, run.residues), euclidRungs(check), digits, sign);
    if (!poles || !residues || !rungs) continue;
    return {
      ...fields,
      error: decimalMaxError(check.ripples, digits).toExponential(digits - 1),
      atFloor: false,
      convention,
      digits,
      dualSteps: rungs.filter((_, k) => k % 2 === 0),
      primalSteps: rungs.filter((_, k) => k % 2 === 1),
      poles,
      residues,
    };
  }
  throw new Error(`${digits} digits could not be confirmed: try another m`);
}
