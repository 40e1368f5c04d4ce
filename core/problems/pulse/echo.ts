/**
 * A layer's echo, by running it. The reference is a domain so large that nothing returns. Only its field on the
 * interior's edge is kept: a box of the interior's size, with that on its edge, repeats the reference bit for bit.
 */
import { lineOf, type Profile } from "../../layer/cpml/profile.js";
import { greatest } from "../../solvers/extremes.js";
import {
  type Box,
  type BoxPlan,
  boxesAtRest,
  type Line,
  PLAIN,
  type Precision,
} from "../../solvers/leapfrog/box.js";
import type { Walls } from "../cross-section.js";
import type { Field } from "../field.js";
import { type Band, signalAt } from "./signal.js";

/** A pulse added to u at one of the nodes 0 … nx by 0 … ny, in cells and steps. */
export interface Scene {
  readonly nx: number;
  readonly ny: number;
  /** cΔt/h of the node (i, j), at j·(nx + 1) + i. It is continued unchanged outwards. */
  readonly courants: Float64Array;
  readonly source: readonly [i: number, j: number];
  readonly band: Band;
  readonly steps: number;
  /** Of a guide, at j = 0 and ny. Without them all four sides are open. */
  readonly walls?: Walls;
}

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

/** A Neumann wall's node has half a cell, and no flux passes to the node beyond it. */
function guideLine(cells: number, walls: Walls): Line {
  const line = lineOf(cells);
  if (walls === "dirichlet") return line;
  const [half, shut] = [2, 0].map((scale) => [scale, 0, 0] as const);
  return {
    nodes: [PLAIN, half, ...line.nodes.slice(1, -1), half, PLAIN],
    between: [shut, ...line.between, shut],
  };
}

/** The scene's box, with `margin` more cells at each open side, which are the profile's if there is one. */
export function planOf({ nx, ny, courants, walls }: Scene, margin: number, profile?: Profile): BoxPlan {
  const open = (cells: number): Line => (profile ? lineOf(cells, profile) : lineOf(cells + 2 * margin));
  const lines = [open(nx), walls ? guideLine(ny, walls) : open(ny)];
  const below = (lines[1].nodes.length - ny - 1) / 2;
  const within = (index: number, last: number): number => Math.min(Math.max(index, 0), last);
  return { lines, courant: (i, j) => courants[within(j - below, ny) * (nx + 1) + within(i - margin, nx)] };
}

/** The part of a box that is the scene's interior. */
export function interiorOf(box: Box, { nx, ny }: Scene): Box {
  const middle = (places: Int32Array, cells: number): Int32Array =>
    places.subarray((places.length - cells - 1) / 2, (places.length + cells + 1) / 2);
  return { ...box, columns: middle(box.columns, nx), rows: middle(box.rows, ny) };
}

function edgeOf({ columns, rows }: Box, { walls }: Scene): Int32Array {
  const ends = (places: Int32Array, along: Int32Array): number[] =>
    [places[0], places[places.length - 1]].flatMap((end) => Array.from(along, (place) => end + place));
  return Int32Array.from([...ends(columns, rows), ...(walls ? [] : ends(rows, columns))]);
}

/** The step from t to t + 1 adds the pulse at t + 1/2. */
export function emit({ values, columns, rows }: Box, { source, band }: Scene, t: number): void {
  values[columns[source[0]] + rows[source[1]]] += signalAt(band, t + 0.5);
}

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

/** u, layers included, when the most of it is on the interior's edge. */
export function snapshotOf(scene: Scene, profile: Profile): Field {
  const points = profile.length / 2;
  const [box] = boxesAtRest([planOf(scene, points, profile)]);
  const interior = interiorOf(box, scene);
  const edge = edgeOf(interior, scene);
  const kept = box.values.slice();
  let most = 0;
  for (let t = 0; t < scene.steps; t++) {
    box.step();
    emit(interior, scene, t);
    let energy = 0;
    for (const place of edge) energy += box.values[place] ** 2;
    if (energy <= most) continue;
    most = energy;
    kept.set(box.values);
  }
  const [columns, rows] = [box.columns, box.rows].map((places) => Array.from(places.subarray(1, -1)));
  const values = Float64Array.from(
    rows.flatMap((row) => columns.flatMap((column) => [kept[row + column], 0])),
  );
  return { nx: columns.length, ny: rows.length, margin: [points - 1, scene.walls ? 0 : points - 1], values };
}
