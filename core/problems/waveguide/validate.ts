import { assembled } from "../../layer/assembled.js";
import { impedance, type Ladder, latticeAdmittance } from "../../layer/ladder.js";
import { divide } from "../../solvers/complex.js";
import { cellsIn, stepOf } from "../lattice.js";
import type { SolveErrors } from "../problem.js";
import { impedanceOf, type Stack } from "../stack.js";
import { eliminate, rowAt } from "./elimination.js";
import type { Waveguide } from "./guide.js";
import type { Modes } from "./modes.js";

/** One solution, walked away from the source: its coefficients in a column, and that column's row of e. */
interface Walk {
  readonly u: Float64Array;
  readonly e: Float64Array;
}

/** The e of the endless lattice, h/F_h - h²z/2, which is the same at every node. */
function endlessRow(eigenvalues: Float64Array, step: number): Float64Array {
  const e = new Float64Array(2 * eigenvalues.length);
  eigenvalues.forEach((z, i) => {
    e[2 * i] = -0.5 * step * step * z;
    e[z < 0 ? 2 * i + 1 : 2 * i] += step * latticeAdmittance(z, step);
  });
  return e;
}

/** Back substitution by one column: u_d = u_{d+1}/(1 + h²z + e_d). */
function advance({ u, e }: Walk, eigenvalues: Float64Array, step: number, count: number): void {
  for (let i = 0; i < count; i++) {
    const re = 1 + step * step * eigenvalues[i] + e[2 * i];
    const im = e[2 * i + 1];
    const scale = 1 / (re * re + im * im);
    const next = (u[2 * i] * re + u[2 * i + 1] * im) * scale;
    u[2 * i + 1] = (u[2 * i + 1] * re - u[2 * i] * im) * scale;
    u[2 * i] = next;
  }
}

function subtract(a: Walk, b: Walk, count: number, into: Float64Array): Float64Array {
  for (let k = 0; k < 2 * count; k++) into[k] = a.u[k] - b.u[k];
  return into;
}

/** Evanescent modes are dropped once they have decayed far below the rounding of a field of this size. */
function stillFelt({ u }: Walk, eigenvalues: Float64Array, count: number, field: number): number {
  let last = count - 1;
  while (
    last >= 0 &&
    eigenvalues[last] > 0 &&
    Math.abs(u[2 * last]) + Math.abs(u[2 * last + 1]) < 1e-22 * field
  )
    last--;
  return last + 1;
}

/** The larger of `record` and a column's maximum norm. A column that cannot beat the record is not summed. */
function raise(record: number, modes: Modes, coefficients: Float64Array, count: number): number {
  let bound = 0;
  for (let k = 0; k < 2 * count; k += 2)
    bound += Math.sqrt(coefficients[k] * coefficients[k] + coefficients[k + 1] * coefficients[k + 1]);
  if (!Number.isFinite(bound)) throw new Error("the guide with this layer resonates: its system is singular");
  if (bound * modes.amplitude <= record) return record;
  const values = modes.synthesize(coefficients, count);
  let square = 0;
  for (let k = 0; k < values.length; k += 2) {
    const size = values[k] * values[k] + values[k + 1] * values[k + 1];
    if (size > square) square = size;
  }
  return Math.max(record, Math.sqrt(square));
}

/**
 * Solves the guide with the layer on both ends, at its length and at twice that, and compares the fields over the
 * shorter. An exterior takes the end x = 0: the shorter guide has its layer there, assembled as a solver would, and the
 * others mesh it in full.
 */
export function validateWaveguide(
  guide: Waveguide,
  modes: Modes,
  ladder: Ladder,
  exterior?: { readonly stack: Stack; readonly ladder: Ladder },
): SolveErrors & { exactError: number } {
  const { eigenvalues } = modes;
  const step = stepOf(guide);
  const length = cellsIn(guide.length, step);
  const left = Math.min(cellsIn(guide.source.x, step), length);
  const right = length - left;
  const elimination = eliminate((z) => impedance(ladder, z), eigenvalues, step, length + right);
  const inFull = exterior && impedanceOf(exterior.stack);
  const fitted =
    exterior &&
    eliminate((z) => divide([1, 0], assembled(exterior.ladder, [z, 0]).admittance), eigenvalues, step, left);
  const meshed = inFull && eliminate((z) => inFull([z, 0]), eigenvalues, step, left);
  const endless = endlessRow(eigenvalues, step);
  const source = modes.source(cellsIn(guide.source.y, step));

  /** The source's column, where the eliminations from the two ends meet. */
  const meet = (a: Float64Array, b: Float64Array): Float64Array => {
    const u = new Float64Array(a.length);
    eigenvalues.forEach((z, i) => {
      u.set(
        divide([-source[i], 0], [step * step * z + a[2 * i] + b[2 * i], a[2 * i + 1] + b[2 * i + 1]]),
        2 * i,
      );
    });
    return u;
  };
  const atSource = {
    short: meet(rowAt(fitted ?? elimination, left), rowAt(elimination, right)),
    long: meet(rowAt(meshed ?? elimination, left), rowAt(elimination, length + right)),
    exact: meet(meshed ? rowAt(meshed, left) : endless, endless),
  };

  const difference = new Float64Array(endless.length);
  let field = 0;
  let exactField = 0;
  let domain = 0;
  let exact = 0;
  for (const [distance, extra, ofShort, ofLong, ofExact] of [
    [left, 0, fitted ?? elimination, meshed ?? elimination, meshed],
    [right, length, elimination, elimination, undefined],
  ] as const) {
    const short = { u: atSource.short.slice(), e: rowAt(ofShort, distance) };
    const long = { u: atSource.long.slice(), e: rowAt(ofLong, distance + extra) };
    const lattice = { u: atSource.exact.slice(), e: ofExact ? rowAt(ofExact, distance) : endless };
    const walks = [short, long, lattice];
    let count = eigenvalues.length;
    for (let d = distance; ; ) {
      field = raise(field, modes, short.u, count);
      exactField = raise(exactField, modes, lattice.u, count);
      domain = raise(domain, modes, subtract(short, long, count, difference), count);
      exact = raise(exact, modes, subtract(short, lattice, count, difference), count);
      if (--d < 0) break;
      count = stillFelt(short, eigenvalues, count, field);
      short.e.set(ofShort.rows[d]);
      long.e.set(ofLong.rows[d + extra]);
      if (ofExact) lattice.e.set(ofExact.rows[d]);
      for (const walk of walks) advance(walk, eigenvalues, step, count);
    }
  }
  return { domainError: domain / field, exactError: exact / exactField };
}
