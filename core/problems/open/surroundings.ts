/** What a layer needs to know of an open domain, read from its mesh. */
import type { Complex } from "../../solvers/complex.js";
import type { Mesh } from "../field.js";
import { lossAt, speedAt } from "./domain.js";
import type { Surroundings } from "./samples.js";

function epsilonAt(mesh: Mesh, i: number, j: number): Complex {
  const [size, loss] = [speedAt(mesh, i, j) ** -2, lossAt(mesh, i, j)];
  return [size * Math.cos(loss), -size * Math.sin(loss)];
}

/**
 * The cells from the edge to the source, or to the nearest scatterer: a node that differs from its neighbour towards
 * that edge. A slab that runs straight into a layer scatters nothing there.
 */
function clearanceOf(mesh: Mesh): number {
  const { nx, ny, source } = mesh;
  let clearance = Math.min(source[0], nx - source[0], source[1], ny - source[1]);
  const differs = (i: number, j: number, otherI: number, otherJ: number): boolean =>
    Math.abs(speedAt(mesh, i, j) / speedAt(mesh, otherI, otherJ) - 1) > 1e-12 ||
    lossAt(mesh, i, j) !== lossAt(mesh, otherI, otherJ);
  for (let j = 0; j <= ny; j++) {
    for (let i = 0; i <= nx; i++) {
      if (differs(i, j, i + 1, j)) clearance = Math.min(clearance, i + 1, nx - i);
      if (differs(i, j, i, j + 1)) clearance = Math.min(clearance, j + 1, ny - j);
    }
  }
  return clearance;
}

export function surroundingsOf(mesh: Mesh): Surroundings {
  const { nx, ny, k, step } = mesh;
  const media = new Map<string, Complex>();
  const note = (epsilon: Complex): unknown => media.set(String(epsilon), epsilon);
  for (let i = 0; i <= nx; i++) for (const j of [0, ny]) note(epsilonAt(mesh, i, j));
  for (let j = 0; j <= ny; j++) for (const i of [0, nx]) note(epsilonAt(mesh, i, j));
  return {
    k: [k, k],
    step,
    size: step * Math.max(nx, ny),
    clearance: step * clearanceOf(mesh),
    media: [...media.values()],
  };
}
