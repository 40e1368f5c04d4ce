/**
 * A layer's echo, by running it. The reference is a domain so large that nothing returns. Only its field on the
 * interior's edge is kept: a box of the interior's size, with that on its edge, repeats the reference bit for bit.
 */
import type { Profile } from "../../layer/cpml/profile.js";
import { greatest } from "../../solvers/extremes.js";
import { type Box, boxesAtRest, type Precision } from "../../solvers/leapfrog/box.js";
import { edgeOf, emit, interiorOf, planOf, type Scene } from "./run.js";

export interface Reference {
  /** u on the edge's nodes, step after step. */
  readonly record: Float64Array;
  /** The largest |u| in it. */
  readonly peak: number;
}

export interface Echo {
  /** The largest error in the interior at any time, over the largest true field on its edge. */
  readonly echo: number;
  /** The same in each of up to HISTORY equal parts of the run. */
  readonly history: readonly number[];
}

const HISTORY = 100;

/**
 * How many cells a wave covers in t steps. The lattice's front is an Airy function's, with a width of t^(1/3): by the
 * constant here it has fallen below rounding. Nothing at all covers more than a cell a step.
 */
function reachIn(steps: number, courant: number): number {
  return Math.ceil(Math.min(steps, courant * steps + 7 * Math.cbrt(courant * steps) + 4));
}

/** The cells that the reference adds at each open side. */
export function marginOf(steps: number, fastest: number): number {
  return Math.ceil(reachIn(steps, fastest) / 2) + 1;
}

export function referenceOf(scene: Scene): Reference {
  const { nx, ny, steps, walls } = scene;
  const fastest = greatest(scene.courants);
  const margin = marginOf(steps, fastest);
  const box = interiorOf(boxesAtRest([planOf(scene, margin)])[0], scene);
  const edge = edgeOf(box, scene);
  const record = new Float64Array(steps * edge.length);
  let peak = 0;
  for (let t = 0, at = 0; t < steps; t++) {
    // Only what the pulse has reached, and what can still reach the interior, is stepped.
    const idle = Math.max(margin - reachIn(Math.min(t + 2, steps - t + 1), fastest), 0);
    const [right, top] = [nx, ny].map((cells) => cells + 2 * margin + 1 - idle);
    box.step(walls ? [idle, right, 0, ny + 3] : [idle, right, idle, top]);
    emit(box, scene, t);
    for (let e = 0; e < edge.length; e++, at++) {
      record[at] = box.values[edge[e]];
      peak = Math.max(peak, Math.abs(record[at]));
    }
  }
  return { record, peak };
}

/** NaN if either box has one. */
function largestDifference(a: Box, b: Box): number {
  const [ours, theirs, here, there] = [a.values, b.values, a.columns, b.columns];
  let [largest, sum] = [0, 0];
  for (let j = 0; j < a.rows.length; j++) {
    const [row, other] = [a.rows[j], b.rows[j]];
    for (let i = 0; i < here.length; i++) {
      const difference = Math.abs(ours[row + here[i]] - theirs[other + there[i]]);
      if (difference > largest) largest = difference;
      sum += difference;
    }
  }
  return Number.isNaN(sum) ? sum : largest;
}

/** The reference is float64's in either precision. */
export function echoOf(
  scene: Scene,
  { record, peak }: Reference,
  profile: Profile,
  precision?: Precision,
): Echo {
  const plans = [{ ...planOf(scene, profile.length / 2, profile), precision }, planOf(scene, 0)];
  const [layered, exact] = boxesAtRest(plans).map((box) => interiorOf(box, scene));
  const edge = edgeOf(exact, scene);
  const history = new Array<number>(Math.min(HISTORY, scene.steps)).fill(0);
  for (let t = 0; t < scene.steps; t++) {
    for (const box of [layered, exact]) {
      box.step();
      emit(box, scene, t);
    }
    for (let e = 0; e < edge.length; e++) exact.values[edge[e]] = record[t * edge.length + e];
    const part = Math.floor((t * history.length) / scene.steps);
    history[part] = Math.max(history[part], largestDifference(layered, exact) / peak);
  }
  return { echo: greatest(history), history };
}
