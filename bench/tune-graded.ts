/**
 * Finds the graded layers of sweeps/compare.yaml, or with the argument `open` those of sweeps/compare-open.yaml: the
 * settings with the least true error for a problem and an m.
 */
import { enclose, type Intervals } from "../core/layer/intervals.js";
import { type Steps, toLadder } from "../core/layer/ladder.js";
import { estimateEcho } from "../core/layer/samples.js";
import { gradedGrid } from "../core/methods/graded/index.js";
import { stepOf } from "../core/problems/lattice.js";
import { openSamples } from "../core/problems/open/samples.js";
import { surroundingsOf } from "../core/problems/open/surroundings.js";
import { modesOf } from "../core/problems/waveguide/modes.js";
import { validateWaveguide } from "../core/problems/waveguide/validate.js";
import { greatest } from "../core/solvers/extremes.js";
import { echoMeter, NAMED_BOXES } from "./boxes.js";
import { type Minimum, minimize } from "./minimize.js";
import { PAPER_GUIDE } from "./problems.js";

/** The search is in the logarithms of the order, -ln R and the stretch. */
const RANGES = [
  [0, Math.log(20)],
  [1, Math.log(1e8)],
  [0, Math.log(1e6)],
] as const;

/** Each value is rounded as the sweep file will have it. */
function gradingAt(x: readonly number[]): { order: number; logReflection: number; stretch: number } {
  const [order, decay, stretch] = x.map((value) => Number(Math.exp(value).toPrecision(4)));
  return { order, logReflection: -decay, stretch };
}

function print(name: string, m: number, { x, value }: Minimum): void {
  const settings = Object.entries(gradingAt(x)).map(([key, each]) => `${key}: ${each}`);
  console.log(`${name}, m = ${m}: ${settings.join(", ")}  # ${value.toExponential(1)}`);
}

function tuneGuides(): void {
  for (const k of [50, 49.8042]) {
    const guide = { ...PAPER_GUIDE, k };
    const modes = modesOf(guide);
    for (const m of [20, 36]) {
      const errorOf = (x: readonly number[]): number => {
        const grid = gradedGrid(enclose(modes.eigenvalues), m, stepOf(guide), k, gradingAt(x));
        return validateWaveguide(guide, modes, toLadder(grid)).exactError;
      };
      print(`k = ${k}`, m, minimize(errorOf, RANGES));
    }
  }
}

/** The estimate is cheap, and finds the valley. The true echo is then minimised in it. */
function tuneBoxes(): void {
  const unused: Intervals = { negative: null, positive: [1, 1] };
  for (const [name, mesh] of Object.entries(NAMED_BOXES)) {
    const [samples, echoOf] = [openSamples(surroundingsOf(mesh)), echoMeter(mesh)];
    for (const m of [8, 20]) {
      const layer = (x: readonly number[]): Steps => gradedGrid(unused, m, 1, mesh.k / greatest(mesh.speeds), gradingAt(x));
      const { x } = minimize((each) => estimateEcho(toLadder(layer(each)), samples, 1), RANGES);
      const valley = x.map((value, i) => [Math.max(value - [0.15, 0.6, 0.8][i], 0), value + [0.15, 0.6, 0.8][i]] as const);
      print(name, m, minimize((each) => echoOf(layer(each)), valley, { size: 14, turns: 320 }));
    }
  }
}

if (process.argv[2] === "open") tuneBoxes();
else tuneGuides();
