/** The edge operator A = -∂² - k²/c² on a line of nodes, whose eigenvalues a layer has to serve. */

import { countBelow, eigenpairs, type Tridiagonal } from "../solvers/tridiagonal.js";
import { type Lattice, stepOf } from "./lattice.js";
import { speedRange, speedsOnGrid } from "./medium.js";

export const WALLS = ["dirichlet", "neumann"] as const;

/** Either kind lies on the nodes 0 and `cells`. A Neumann wall's node is an unknown, with half a cell. */
export type Walls = (typeof WALLS)[number];

export interface CrossSection extends Lattice {
  readonly walls: Walls;
}

/** The first node that is an unknown, which is also the half-waves in the first mode. The last is cells - first. */
export function firstNode(walls: Walls): number {
  return walls === "dirichlet" ? 1 : 0;
}

/** A for these speeds at the nodes, made symmetric by the square roots of the nodes' weights. */
export function edgeOperator(speeds: Float64Array, k: number, step: number, walls: Walls): Tridiagonal {
  const first = firstNode(walls);
  const diagonal = speeds.subarray(first, speeds.length - first).map((c) => 2 / step ** 2 - (k / c) ** 2);
  const beside = new Float64Array(diagonal.length - 1).fill(-1 / step ** 2);
  if (walls === "neumann") for (const end of [0, beside.length - 1]) beside[end] *= Math.SQRT2;
  return { diagonal, beside };
}

export function operatorOf(section: CrossSection): Tridiagonal {
  const step = stepOf(section);
  return edgeOperator(speedsOnGrid(section.speed, 0, section.cells, step), section.k, step, section.walls);
}

/** The speed, if it is the same everywhere. */
export function uniformSpeed({ speed }: Pick<Lattice, "speed">): number | undefined {
  const [slowest, fastest] = speedRange(speed);
  return slowest === fastest ? slowest : undefined;
}

/** For a uniform speed: the eigenvalue of the mode with j half-waves. */
function uniformEigenvalue(section: CrossSection, speed: number, j: number): number {
  return (
    ((2 / stepOf(section)) * Math.sin((j * Math.PI) / (2 * section.cells))) ** 2 - (section.k / speed) ** 2
  );
}

/** Ascending. */
export function eigenvaluesOf(section: CrossSection): Float64Array {
  const speed = uniformSpeed(section);
  if (speed === undefined) return eigenpairs(operatorOf(section), false).values;
  const first = firstNode(section.walls);
  return Float64Array.from({ length: section.cells + 1 - 2 * first }, (_, i) =>
    uniformEigenvalue(section, speed, first + i),
  );
}

/** An eigenvalue this small cannot be told from 0: it is a difference from k²/c², or comes from all of A. */
export function cutOffLevel(section: CrossSection): number {
  const speed = uniformSpeed(section);
  return 8 * Number.EPSILON * (speed === undefined ? 2 / stepOf(section) : section.k / speed) ** 2;
}

/** Decided without computing the spectrum, so that checking a sweep file stays quick. */
export function isAtCutOff(section: CrossSection): boolean {
  const level = cutOffLevel(section);
  const speed = uniformSpeed(section);
  if (speed === undefined) {
    const operator = operatorOf(section);
    return countBelow(operator, level) > countBelow(operator, -level);
  }
  const { cells, k, walls } = section;
  const nearest = Math.round(((2 * cells) / Math.PI) * Math.asin((k * stepOf(section)) / (2 * speed)));
  const j = Math.min(Math.max(nearest, firstNode(walls)), cells - firstNode(walls));
  return Math.abs(uniformEigenvalue(section, speed, j)) <= level;
}
