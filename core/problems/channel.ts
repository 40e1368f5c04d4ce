/**
 * A channel is a medium with slower ones, or metals, on both sides of it along an edge. Its modes leak so little that
 * their poles lie under the lifted path, and near cut-off a layer that is fitted above them echoes them almost whole.
 */
import { type Fault, faultAt } from "../faults.js";
import { add, type Complex, divide, modulus, squareRoot, subtract } from "../solvers/complex.js";
import { greatest, least } from "../solvers/extremes.js";

/** Of ε or k². A medium is a wall to any that is less dense. */
function density(medium: Complex): number {
  return medium[0] > 0 ? modulus(medium) : Number.POSITIVE_INFINITY;
}

/** The channels among media that are in their order along an edge. */
export function channelsIn(media: readonly Complex[]): Complex[] {
  const densities = media.map(density);
  const hasWall = (along: readonly number[]): boolean[] => {
    let densest = 0;
    return along.map((own) => {
      densest = Math.max(densest, own);
      return densest > own * (1 + 1e-9);
    });
  };
  const [before, after] = [hasWall(densities), hasWall(densities.toReversed()).reverse()];
  return media.filter((_, i) => before[i] && after[i]);
}

/** The path keeps to this share of its way to the poles. Empirical. */
const SHARE = 0.6;
/** A metal without loss lets nothing out, but the path must still clear the branch point. */
const LEAST_LEAK = 0.01;

/**
 * How far κ may be lifted in a channel no wider than W, given its k² and those of all the media. Between walls that
 * reflect by R, the modes are at κW = jπ - |arg(-R)| - i·ln|R| for j ≥ 1. Short of the first the path may climb.
 */
export function ceilingIn(own: Complex, media: readonly Complex[], width: number): (kappa: number) => number {
  const contrasts = media.filter((each) => density(each) > density(own)).map((each) => subtract(each, own));
  return (kappa) =>
    least(
      contrasts.map((contrast) => {
        const inWall = squareRoot(add(contrast, [kappa * kappa, 0]));
        const inverse = divide(add(inWall, [kappa, 0]), subtract(inWall, [kappa, 0]));
        const leak = Math.max(Math.log(modulus(inverse)), LEAST_LEAK);
        const short = Math.PI - Math.abs(Math.atan2(inverse[1], inverse[0])) - kappa * width;
        return (SHARE * (leak + Math.max(short, 0))) / width;
      }),
    );
}

/** Past this ratio of ε, a wall reflects over 63% of a wave that meets it squarely. */
const MIRROR = 20;

/** A list that shows no channel may just be out of order, and between such walls that would cost many digits. */
export function channelWarning(field: string, listed: readonly Complex[]): Fault[] {
  const densities = listed.map(density);
  const isDoubtful = greatest(densities) > MIRROR * least(densities) && channelsIn(listed).length === 0;
  const remedy =
    "if a medium lies between two far slower ones along an edge, list them in that order, as slow,fast,slow: or else the echo may be far above its estimate";
  return faultAt(field, isDoubtful ? remedy : undefined);
}

/** What an estimate for several media takes for granted, if none is a channel. */
export const NO_CHANNEL = "none of them between two slower ones";
