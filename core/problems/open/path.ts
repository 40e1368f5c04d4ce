/**
 * An open domain's field is an integral over the wave number κ along the edge, whose z runs through 0 at the branch
 * point. The path may pass above that by about 1/L, since a wave then grows only by a small factor across a domain of
 * size L. Here lengths are in cells.
 */
import { type Interior, massCoupling } from "../../layer/interior.js";
import { add, type Complex, divide, modulus, multiply, squareRoot, subtract } from "../../solvers/complex.js";

/** The lift, times L. Empirical. */
const LIFT = 1.5;

/** Samples for each factor of e in the distance from the branch point. At the float64 floor there are four roots. */
const DENSITY = 10;

export interface PathPoint {
  /** The eigenvalue of -∂² along the edge, so that z = t² - k². */
  readonly t2: Complex;
  /** Its share of the integral: |dκ| on a line, and |t dt| on a face. */
  readonly measure: number;
}

/** Where the integrand has poles just below the axis, which may be anywhere: for t² up to `top`. */
interface Resonant {
  readonly top: number;
  /** The longest step in κ there. It is also kept to half the lift. */
  readonly spacing: number;
}

/** What the path has to heed beside its branch point. */
interface Poles {
  readonly resonant?: Resonant;
  /** The highest that κ may be lifted, by its real part. */
  readonly ceiling?: (kappa: number) => number;
}

/** The path for a medium with this k², along an edge of one dimension or a face of two. */
export function liftedPath(
  k2: Complex,
  size: number,
  along: 1 | 2,
  interior?: Interior,
  { resonant, ceiling = () => Number.POSITIVE_INFINITY }: Poles = {},
): PathPoint[] {
  // On a face κ runs along the diagonal, which reaches the top of the spectrum.
  const mass = massCoupling(interior);
  const symbol = ([x, y]: Complex): Complex => {
    const sine: Complex = [2 * Math.sin(x / 2) * Math.cosh(y / 2), 2 * Math.cos(x / 2) * Math.sinh(y / 2)];
    const d = multiply(sine, sine);
    return divide(multiply([along, 0], d), subtract([1, 0], multiply([mass, 0], d)));
  };
  // The branch point is κ = 2 asin(v), and loss sinks it below the axis. The hypotenuses sum to 2 cosh(Im κ/2).
  const v = squareRoot(divide(k2, multiply([4, 0], add([along, 0], multiply([mass, 0], k2)))));
  const cosh = (Math.hypot(1 + v[0], v[1]) + Math.hypot(1 - v[0], v[1])) / 2;
  const branch = 2 * Math.asin(Math.min(v[0] / cosh, 1));
  const depth = 2 * Math.asinh(Math.abs(v[1]));
  const lift = Math.min(LIFT / (size * Math.sqrt(along)), branch / 2, (Math.PI - branch) / 2);
  const top = (x: number): number => ceiling(x * Math.sqrt(along)) / Math.sqrt(along);

  // Equal steps in u crowd to the branch point as closely as the path passes it.
  const miss = Math.min(lift, top(branch)) + depth;
  const [from, to] = [-branch, Math.PI - branch].map((x) => Math.asinh(x / miss));
  const count = Math.ceil(DENSITY * Math.max(to - from, 4));
  const at = (place: number): Complex => {
    const x = branch + miss * Math.sinh(from + ((to - from) * place) / count);
    const height = Math.min(x / branch, 1, (Math.PI - x) / Math.min(1, Math.PI - branch));
    return [x, lift > 0 ? Math.min(lift * height, top(x)) : 0];
  };
  const places = Array.from({ length: count }, (_, i) => {
    const isResonant = resonant && symbol(at(i))[0] < resonant.top;
    const pieces = isResonant
      ? Math.ceil((at(i + 1)[0] - at(i)[0]) / Math.min(resonant.spacing, lift / 2))
      : 1;
    return Array.from({ length: pieces }, (_, j) => i + j / pieces);
  }).flat();
  places.push(count);
  const nodes = places.map((place) => (along === 1 ? at(place) : symbol(at(place))));
  return nodes.slice(1).map((end, i) => ({
    t2: symbol(at((places[i] + places[i + 1]) / 2)),
    measure: modulus(subtract(end, nodes[i])),
  }));
}
