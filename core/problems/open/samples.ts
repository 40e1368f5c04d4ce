/** What reaches the layer around an open domain. */
import type { Interval } from "../../layer/intervals.js";
import { type Samples, total } from "../../layer/samples.js";
import { type Complex, divide, modulus, multiply, subtract } from "../../solvers/complex.js";
import { greatest, least } from "../../solvers/extremes.js";
import {
  type Approach,
  arrival,
  crowded,
  joined,
  samplesOf,
  scaledTo,
  survival,
  whatArrives,
} from "../arrival.js";
import { type Channel, ceilingIn, interfacesOf } from "../channel.js";
import { liftedPath } from "./path.js";

export const FIELDS = ["scalar", "maxwell", "elastic"] as const;

/** All that a layer needs to know of an open domain. */
export interface Surroundings extends Approach {
  /** The wave number at ε = 1. The ends coincide unless it is a band. */
  readonly k: Interval;
  /** The longest side. */
  readonly size: number;
  /** ε = 1/c² of the media that reach the layer, with Im ε ≤ 0. An elastic solid is two: its P and its S wave. */
  readonly media: readonly Complex[];
  /** The same in their order up the left edge, or as they were listed. */
  readonly along: readonly Complex[];
  /** Those that lie between slower ones along an edge. */
  readonly channels: readonly Channel[];
  readonly dimensions?: 2 | 3;
  readonly field?: (typeof FIELDS)[number];
  /** Known eigenvalues of the edge operator, for the modes that cling to an interface. */
  readonly modes?: readonly Complex[];
}

/** Media this near in log ε have paths so alike that one stands for both. It leaves 9 for a ratio of 4 in k. */
const ALIKE = 0.35;

function apart(a: Complex, b: Complex): number {
  return modulus(subtract(a, b)) / Math.sqrt(modulus(a) * modulus(b));
}

/** The two extremes, and enough of the rest to leave no gap. */
function distinct(media: readonly Complex[]): Complex[] {
  const ascending = media.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  const [first, last] = [ascending[0], ascending[ascending.length - 1]];
  const kept = apart(first, last) > 1e-9 ? [first, last] : [first];
  for (const medium of ascending) if (kept.every((each) => apart(each, medium) > ALIKE)) kept.push(medium);
  return kept;
}

/** Of 1 + t²/k² in the weight. A dipole's field has two more derivatives; the solid's power is empirical. */
const POWERS = { scalar: 0, maxwell: 1, elastic: 0.5 };

/** The waves that a point source radiates into one of the media. */
function radiated(medium: Complex, media: readonly Complex[], k: number, open: Surroundings): Samples {
  const { step, size, dimensions = 2, field = "scalar", interior } = open;
  const squareOf = (epsilon: Complex): Complex => multiply(multiply(epsilon, [k * k, 0]), [step * step, 0]);
  const inCells = squareOf(medium);
  const interfaces = interfacesOf(open.channels, (each) => apart(each, medium) <= ALIKE);
  const ceiling = interfaces
    ? ceilingIn({ medium: inCells, interfaces }, media.map(squareOf), size / step)
    : undefined;
  return samplesOf(
    liftedPath(inCells, size / step, dimensions === 3 ? 2 : 1, interior, { ceiling }).map(
      ({ t2, measure }) => {
        const z = divide(subtract(t2, inCells), [step * step, 0]);
        const derivatives = (1 + modulus(t2) / modulus(inCells)) ** POWERS[field];
        return [z, measure * derivatives * arrival(z, open)];
      },
    ),
  );
}

/** A slow medium guides modes, with any real z between the media's -k². */
function guided(media: readonly Complex[], k: number): Samples {
  const clear = media.map(([re]) => re).filter((re) => re > 0);
  const range = Math.log(greatest(clear) / least(clear));
  const count = range > 1e-9 ? Math.ceil(24 + 8 * range) : 0;
  const lowest = -k * k * least(clear);
  return samplesOf(crowded(range, count).map((factor) => [[lowest * factor, 0], 1 / count]));
}

/** One solid has two speeds, but no interface to guide a wave. */
export function isLayered({ field, media }: Surroundings): boolean {
  return media.length > (field === "elastic" ? 2 : 1);
}

function atOneK(open: Surroundings, media: readonly Complex[], k: number): Samples {
  const paths = media.map((medium) => radiated(medium, media, k, open));
  const sum = paths.reduce((all, path) => all + total(path.weights), 0);
  // In 3-D the waves that reach a distant edge mostly cancel, and their echoes cancel less. The power is empirical.
  const distance = k * Math.sqrt(greatest(media.map(([re]) => Math.max(re, 0)))) * open.clearance;
  const gain = open.dimensions === 3 ? Math.sqrt(Math.max(distance, 1)) : 1;
  const scaled = paths.map((path) => scaledTo(path, (gain * total(path.weights)) / sum));
  return joined(isLayered(open) ? [...scaled, guided(media, k)] : scaled);
}

/** A mode slower than every medium may carry the whole field. The others are near the paths, and share a weight of 1. */
function known(open: Surroundings): Samples[] {
  const { modes = [], media, k } = open;
  const slowest = -(k[0] ** 2) * Math.max(greatest(media.map(([re]) => re)), 0);
  const [surface, rest] = [true, false].map((isSlow) =>
    samplesOf(modes.filter(([re]) => re < slowest === isSlow).map((z) => [z, survival(z, open)])),
  );
  return [surface, scaledTo(rest, Math.min(total(rest.weights), 1))];
}

/** The ends of a band are its hardest, so each counts in full, and the wave numbers between them count as one. */
export function openSamples(open: Surroundings): Samples {
  const media = distinct(open.media);
  const [low, high] = open.k;
  const gaps = Math.ceil((2 * Math.log(high / low)) / ALIKE);
  const parts = Array.from({ length: gaps + 1 }, (_, i) => {
    const k = i === gaps ? high : low * (high / low) ** (i / gaps);
    const part = whatArrives(open, (way) => atOneK(way, media, k));
    return i === 0 || i === gaps ? part : scaledTo(part, total(part.weights) / (gaps - 1));
  });
  return joined([...parts, ...known(open)]);
}
