/**
 * From a pulse to the modes that a layer must absorb, in cells and steps. The echo is an integral over the frequency ω
 * and the wave number κ along the edge, on a path that clears the branch points at no cost. In an open domain of size
 * L, κ is lifted by about 1/L, and the estimate holds for all time. A guide has modes at cut-off, which never leave:
 * there the path is p = iω + 1/T, and the estimate holds for a run of 2T.
 */
import { MODE_SIZE, type PulseSamples } from "../../layer/cpml/demand.js";
import { add, type Complex, divide, modulus, multiply, squareRoot, subtract } from "../../solvers/complex.js";
import { crowded } from "../arrival.js";
import { type Channel, ceilingIn, interfacesOf } from "../channel.js";
import { type Band, spectrumAt } from "./signal.js";

export interface Exposure {
  readonly band: Band;
  /** cΔt/h of each medium that reaches the layer, ascending. */
  readonly courants: readonly number[];
  /** Those that lie between slower ones along an edge, by 1/(cΔt/h)². */
  readonly channels: readonly Channel[];
  /** From the layer to the nearest source or scatterer. */
  readonly clearance: number;
  /** An open domain's longest side, or the steps of a run in a guide. */
  readonly extent: { readonly size: number } | { readonly steps: number };
  readonly dimensions: 2 | 3;
  readonly field: "scalar" | "maxwell";
}

/** The frequencies sampled, over the band's ends. */
const [LOWEST, HIGHEST] = [0.02, 4.6];
const TONES_A_DECADE = 17;
const MODES_A_SIDE = 20;
/** The lift of κ, times the size. It is empirical: more neglects waves that graze the whole edge. */
const LIFT = 3;
/** A channel's ceiling is raised by this, as the lift is over that for one frequency. Also empirical. */
const CHANNEL_LIFT = 2.5;
/** The lattice carries no wave at z = -4, and its impedance has a pole there. */
const NYQUIST = -3.9;
/** Speeds in between are served by their neighbours if those are no further apart than this ratio. */
export const SPACING = 1.5;
/** A mode of less weight than this cannot matter. */
const NEGLIGIBLE = 1e-13;

/** The middles and the widths of `count` cells, which grow geometrically from `from` to `to`. */
function geometric(from: number, to: number, count: number): [middle: number, width: number][] {
  const ratio = (to / from) ** (1 / count);
  return Array.from({ length: count }, (_, i) => [
    from * ratio ** (i + 0.5),
    from * ratio ** i * (ratio - 1),
  ]);
}

/** -k² of a medium at p. */
function inTime(p: Complex, courant: number): Complex {
  const half: Complex = [Math.sinh(p[0] / 2) * Math.cos(p[1] / 2), Math.cosh(p[0] / 2) * Math.sin(p[1] / 2)];
  return multiply(multiply(half, half), [4 / courant ** 2, 0]);
}

/** The endless lattice's s, and its admittance 1/F_h. */
function outgoing(z: Complex): { s: Complex; admittance: Complex } {
  const mass: Complex = [1 + z[0] / 4, z[1] / 4];
  const s = squareRoot(divide(z, mass));
  return { s, admittance: multiply(s, mass) };
}

/** How far a medium's κ may be lifted in an open domain: less in a channel, whose poles lie under the path. */
function ceilingAt(
  p: Complex,
  courant: number,
  { courants, channels, extent }: Exposure,
): (kappa: number) => number {
  const interfaces = interfacesOf(
    channels,
    ([each]) => Math.abs(Math.log(each * courant ** 2)) <= Math.log(SPACING),
  );
  if (!interfaces || !("size" in extent)) return () => Number.POSITIVE_INFINITY;
  const squareOf = (each: number): Complex => multiply([-1, 0], inTime(p, each));
  const ceiling = ceilingIn({ medium: squareOf(courant), interfaces }, courants.map(squareOf), extent.size);
  return (kappa) => CHANNEL_LIFT * ceiling(kappa);
}

/** One medium's modes at p, each weighted by the field that it brings to the layer. */
function modesAt(p: Complex, courant: number, exposure: Exposure): number[][] {
  const { clearance, extent, dimensions, field } = exposure;
  const [atRest, ceiling] = [inTime(p, courant), ceilingAt(p, courant, exposure)];
  // In 3-D, κ runs along the face's diagonal, where the differences reach furthest.
  const reach = Math.sqrt(dimensions - 1);
  const branch =
    2 * reach * Math.asin(Math.min((Math.cosh(p[0] / 2) * Math.sin(p[1] / 2)) / (courant * reach), 1));
  const lift = "size" in extent ? Math.min(LIFT / extent.size, branch) : 0;
  const near = 0.6 * (p[0] / courant + Math.min(lift, ceiling(branch)));
  return [-branch, Math.PI * reach - branch].flatMap((side) =>
    geometric(near, near + Math.abs(side), MODES_A_SIDE).map(([distance, width]) => {
      const kappa = branch + Math.sign(side) * (distance - near);
      const height = Math.min(lift * Math.min(kappa / branch, 1, Math.PI * reach - kappa), ceiling(kappa));
      const [x, y] = [kappa / (2 * reach), height / (2 * reach)];
      const sine: Complex = [Math.sin(x) * Math.cosh(y), Math.cos(x) * Math.sinh(y)];
      const z = add(atRest, multiply(multiply(sine, sine), [4 * reach * reach, 0]));
      const { s, admittance } = outgoing(z);
      const decay = modulus(subtract([2, 0], s)) / modulus(add([2, 0], s));
      const measure = Math.sqrt(width * (dimensions === 3 ? kappa : 1));
      // A dipole's near field.
      const polarisation = field === "maxwell" ? 1 + ((kappa * courant) / modulus(p)) ** 2 : 1;
      return [
        ...z,
        ...admittance,
        (decay ** clearance * modulus(p) * measure * polarisation) / modulus(admittance),
      ];
    }),
  );
}

/** In an open domain a slow medium guides modes, with any real z between the media's -k². They count as all the rest. */
function guidedAt(p: Complex, { courants, extent }: Exposure, radiated: readonly number[][]): number[][] {
  if (courants.length === 1 || !("size" in extent)) return [];
  const [slowest, fastest] = [courants[0], courants[courants.length - 1]];
  const count = Math.ceil(4 + 6 * Math.log(fastest / slowest));
  const weight = normOf(radiated) / Math.sqrt(count);
  return crowded(Math.log(fastest / slowest), count)
    .map((factor) => inTime(p, slowest * factor))
    .filter(([re]) => re > NYQUIST)
    .map((z) => [...z, ...outgoing(z).admittance, weight]);
}

function normOf(modes: readonly number[][]): number {
  return Math.sqrt(modes.reduce((sum, mode) => sum + mode[MODE_SIZE - 1] ** 2, 0));
}

export function demandOf(exposure: Exposure): PulseSamples {
  const { band, courants, extent, dimensions } = exposure;
  const [from, to] = [LOWEST * band[0], Math.min(HIGHEST * band[1], 0.5)];
  const damping = "steps" in extent ? 2 / extent.steps : 0;
  const sampled = geometric(from, to, Math.ceil(TONES_A_DECADE * Math.log10(to / from))).map(([f, width]) => {
    const p: Complex = [damping, 2 * Math.PI * f];
    const radiated = courants.flatMap((courant) => modesAt(p, courant, exposure));
    const modes = [...radiated, ...guidedAt(p, exposure, radiated)];
    for (const mode of modes) mode[MODE_SIZE - 1] *= spectrumAt(band, f) * Math.sqrt(width);
    return { p, modes };
  });
  const norm = normOf(sampled.flatMap(({ modes }) => modes));
  const tones = sampled.map(({ p, modes }) => {
    for (const mode of modes) mode[MODE_SIZE - 1] /= norm;
    return { p, modes: Float64Array.from(modes.filter((mode) => mode[MODE_SIZE - 1] > NEGLIGIBLE).flat()) };
  });
  return { tones, courants, dimensions, omega: 2 * Math.PI * band[0] };
}
