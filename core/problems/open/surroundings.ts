/** What a layer needs to know of an open domain, from its outline or its mesh. */
import { brief, briefComplex } from "../../faults.js";
import { type Convention, toPaper } from "../../layer/convention.js";
import type { Complex } from "../../solvers/complex.js";
import { counted } from "../../wording.js";
import { approachOf, sourceWording } from "../arrival.js";
import { bandOf, bandWording } from "../band.js";
import { channelsIn, NO_CHANNEL } from "../channel.js";
import type { Mesh } from "../field.js";
import { stepOf } from "../lattice.js";
import { listedModes } from "../spectrum.js";
import { lossAt, type OpenDomain, speedAt } from "./domain.js";
import { type Epsilon, valuesOf } from "./permittivity.js";
import { isLayered, type Surroundings } from "./samples.js";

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

export function eachOnce(media: readonly Complex[]): Complex[] {
  return [...new Map(media.map((epsilon) => [String(epsilon), epsilon])).values()];
}

export function surroundingsOf(mesh: Mesh): Surroundings {
  const { nx, ny, k, step } = mesh;
  const edges = [
    ...[0, nx].map((i) => Array.from({ length: ny + 1 }, (_, j) => epsilonAt(mesh, i, j))),
    ...[0, ny].map((j) => Array.from({ length: nx + 1 }, (_, i) => epsilonAt(mesh, i, j))),
  ];
  return {
    k: [k, k],
    step,
    size: step * Math.max(nx, ny),
    clearance: step * clearanceOf(mesh),
    media: eachOnce(edges.flat()),
    along: edges[0],
    channels: edges.flatMap(channelsIn),
  };
}

export function surroundingsFor(domain: OpenDomain, mesh: () => Mesh): Surroundings {
  const { size, epsilon, convention, dimensions, field, modes } = domain;
  const listed = size ? valuesOf(epsilon as Epsilon, convention) : [];
  const own = size
    ? { size, media: listed, along: listed, channels: channelsIn(listed) }
    : surroundingsOf(mesh());
  const clearance = domain.clearance ?? ("clearance" in own ? own.clearance : undefined);
  const approach = approachOf({ ...domain, clearance }, stepOf(domain));
  return {
    ...own,
    ...approach,
    k: bandOf(domain),
    dimensions,
    field,
    modes: modes && listedModes(modes, convention),
  };
}

export function assumptionsOf(open: Surroundings, convention?: Convention): string {
  const { k, size, media, dimensions = 2, field = "scalar", modes } = open;
  const listed =
    media.length > 6
      ? `the edge's ${media.length} media`
      : `epsilon = ${media.map((each) => briefComplex(toPaper(each, convention))).join(", ")}`;
  const surface = modes
    ? `no surface modes but the ${counted(modes.length, "eigenvalue")} given`
    : "no surface modes";
  const apart = isLayered(open) && open.channels.length === 0 ? `${NO_CHANNEL}, ` : "";
  return `a ${dimensions}-D ${field} field, ${bandWording(k)}, no side above ${brief(size)}, point sources and scatterers ${sourceWording(open)}, only ${listed} at the layer, ${apart}and ${surface}`;
}
