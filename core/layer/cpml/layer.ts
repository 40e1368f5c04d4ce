/** A CPML as it is handed over: in the user's units, and checked for growth. */
import { faultAt, refuse } from "../../faults.js";
import { counted, scientific } from "../../wording.js";
import { isAxisSize, MAX_AXIS_CELLS } from "../axis.js";
import { PAPER_CONVENTION } from "../convention.js";
import { toSteps } from "../ladder.js";
import { type Layer, NO_THEORY } from "../layer.js";
import { estimatedEcho, type PulseDemand } from "./demand.js";
import { grows, type Stability, stabilityOf } from "./growth.js";
import { delayOf, filterOf, ladderAt, type Profile } from "./profile.js";

export const COEFFICIENTS = ["kappa", "sigma", "alpha", "a", "b"] as const;

/** σ and α are rates, in 1/time. A difference D becomes D/κ + ψ, after ψ ← bψ + aD. */
export type Coefficients = Readonly<Record<(typeof COEFFICIENTS)[number], readonly number[]>>;

export interface CpmlSides {
  /** At the nodes, from the boundary node outwards. u = 0 at the node after the last. */
  readonly dual: Coefficients;
  /** Half a cell beyond each of those. */
  readonly primal: Coefficients;
}

/** Its `error` is an estimate of the echo, and its steps are those that it has at the pulse's peak frequency. */
export interface Cpml extends Layer, CpmlSides {
  readonly timeStep: number;
  /** What became of noise in a small box with corners, at this time step. */
  readonly stability: Stability;
}

export function isCpml<T extends object>(layer: T): layer is T & Cpml {
  return "timeStep" in layer;
}

/** An estimate below this is past what the samples resolve, and a pulse's own abrupt start echoes as much. */
export const ECHO_FLOOR = 1e-9;

/** @throws InputError if the profile grows. */
export function cpmlOf(method: string, profile: Profile, demand: PulseDemand): Cpml {
  const { step, timeStep, omega, assumes } = demand;
  const stability = stabilityOf(profile, demand);
  const growth =
    `the layer of ${counted(profile.length / 2, "point")} grows at this time step (noise rose by ` +
    `${scientific(stability.trend)} in ${counted(stability.steps / 2, "step")}), so it is withheld: ` +
    "try another thickness, or a layer without κ";
  refuse(faultAt("points", grows(stability) ? growth : undefined));

  const [dual, primal] = [0, 1].map((parity): Coefficients => {
    const cells = profile.filter((_, k) => k % 2 === parity);
    return {
      kappa: cells.map(({ kappa }) => kappa),
      sigma: cells.map(({ sigma }) => sigma / timeStep),
      alpha: cells.map(({ alpha }) => alpha / timeStep),
      a: cells.map((cell) => filterOf(cell)[1]),
      b: cells.map((cell) => filterOf(cell)[2]),
    };
  });
  const error = estimatedEcho(profile, demand);
  const facts = { method, m: profile.length, ...NO_THEORY, negative: null, positive: null, step, timeStep };
  const steps = toSteps(ladderAt(profile.map(filterOf), delayOf([0, omega])).map((rung) => rung * step));
  return {
    ...facts,
    error,
    assumes,
    atFloor: error < ECHO_FLOOR,
    convention: PAPER_CONVENTION,
    stability,
    ...steps,
    dual,
    primal,
  };
}

export function profileOf({ dual, primal, timeStep }: CpmlSides & Pick<Cpml, "timeStep">): Profile {
  return dual.kappa.flatMap((_, j) =>
    [dual, primal].map(({ kappa, sigma, alpha }) => ({
      kappa: kappa[j],
      sigma: sigma[j] * timeStep,
      alpha: alpha[j] * timeStep,
    })),
  );
}

/** `dual` is at an axis's N unknowns, and `primal[i]` between the unknowns i - 1 and i. u = 0 beyond each end. */
export interface CpmlAxis extends CpmlSides {
  /** The unknown that is the interior's node 0. */
  readonly origin: number;
}

/**
 * A whole axis: an interior with the nodes 0 … cells, where κ = b = 1 and the rest are 0, and the layer at both ends.
 * @throws InputError if `cells` is out of range.
 */
export function cpmlAxis({ dual, primal }: CpmlSides, { cells }: { readonly cells: number }): CpmlAxis {
  const range = `must be a whole number from 1 to ${MAX_AXIS_CELLS}, not ${cells}`;
  refuse([
    ...faultAt("layer", dual ? undefined : "is not a CPML: use appendLayer"),
    ...faultAt("cells", isAxisSize(cells) ? undefined : range),
  ]);
  const join = (side: Coefficients, inside: number): Coefficients => {
    const whole = (name: keyof Coefficients): number[] =>
      side[name]
        .toReversed()
        .concat(new Array(inside).fill(name === "kappa" || name === "b" ? 1 : 0), side[name]);
    return {
      kappa: whole("kappa"),
      sigma: whole("sigma"),
      alpha: whole("alpha"),
      a: whole("a"),
      b: whole("b"),
    };
  };
  return { origin: dual.kappa.length - 1, dual: join(dual, cells - 1), primal: join(primal, cells) };
}
