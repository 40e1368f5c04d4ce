/** Finds the graded layers of sweeps/compare.yaml: the settings with the least exactError for a guide and an m. */

import { enclose } from "../core/layer/intervals.js";
import { toLadder } from "../core/layer/ladder.js";
import { gradedGrid } from "../core/methods/graded/index.js";
import { stepOf } from "../core/problems/lattice.js";
import { modesOf } from "../core/problems/waveguide/modes.js";
import { validateWaveguide } from "../core/problems/waveguide/validate.js";
import { PAPER_GUIDE } from "./problems.js";

/** Differential evolution, seeded. The error has many local minima, which defeat a simplex. */
function minimize(
  f: (x: number[]) => number,
  box: readonly (readonly [number, number])[],
): { x: number[]; value: number } {
  let seed = 1;
  const random = (): number => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  const at = (x: number[]): { x: number[]; value: number } => ({ x, value: f(x) });
  const herd = Array.from({ length: 24 }, () => at(box.map(([low, high]) => low + random() * (high - low))));
  for (let turn = 0; turn < 2400; turn++) {
    const [a, b, c] = [0, 1, 2].map(() => herd[Math.floor(random() * herd.length)].x);
    const trial = at(box.map(([low, high], i) => Math.min(Math.max(a[i] + 0.6 * (b[i] - c[i]), low), high)));
    if (trial.value < herd[turn % herd.length].value) herd[turn % herd.length] = trial;
  }
  return herd.reduce((best, each) => (each.value < best.value ? each : best));
}

for (const k of [50, 49.8042]) {
  const guide = { ...PAPER_GUIDE, k };
  const modes = modesOf(guide);
  for (const m of [20, 36]) {
    // The search is in logarithms, and each value is rounded as the sweep file will have it.
    const settings = (x: number[]): number[] => x.map((value) => Number(Math.exp(value).toPrecision(4)));
    const errorOf = (x: number[]): number => {
      const [order, decay, stretch] = settings(x);
      const grid = gradedGrid(enclose(modes.eigenvalues), m, stepOf(guide), k, {
        order,
        logReflection: -decay,
        stretch,
      });
      return validateWaveguide(guide, modes, toLadder(grid)).exactError;
    };
    const { x, value } = minimize(errorOf, [
      [0, Math.log(20)],
      [1, Math.log(1e8)],
      [0, Math.log(1e6)],
    ]);
    const [order, decay, stretch] = settings(x);
    console.log(
      `k = ${k}, m = ${m}: order: ${order}, logReflection: ${-decay}, stretch: ${stretch}  # ${value.toExponential(1)}`,
    );
  }
}
