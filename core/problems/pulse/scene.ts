/** From a pulse's keys to what is run and what is designed for, in cells and steps. */
import { brief } from "../../faults.js";
import { channelsIn, NO_CHANNEL } from "../channel.js";
import { cellsIn } from "../lattice.js";
import { mediumOf, type Speed, speedsOnGrid } from "../medium.js";
import { asMedia, exposureOf, representatives } from "./exposure.js";
import { isList, type Pulse } from "./keys.js";
import type { Scene } from "./run.js";
import type { Exposure } from "./samples.js";
import { type Band, delayOfPeak } from "./signal.js";

function bandOf({ ends, dt }: Pulse): Band {
  return [ends[0] * dt, ends[1] * dt];
}

function listedCourants({ speed = 1, dt, h }: Pulse): number[] {
  return (isList(speed) ? speed : [speed as number]).map((c) => (c * dt) / h);
}

function clearanceOf({ h, clearance = h }: Pulse): number {
  return clearance / h;
}

/**
 * The cells in x and y, and the steps. An outline's stand-in is a square of its size, or a guide that is 2.2
 * wavelengths high. Without a duration, the run lasts for the pulse and two crossings.
 */
export function extentOf(pulse: Pulse): { nx: number; ny: number; steps: number } {
  const { mesh, size, h, dt, duration, fastest, slowest, ends } = pulse;
  const side = cellsIn(size ?? (2.2 * fastest) / ends[1], h);
  const [nx, ny] = mesh ?? [size ? side : side + 2 * Math.round(clearanceOf(pulse)), side];
  const usual = 2 * delayOfPeak(bandOf(pulse)) + (2 * Math.max(nx, ny) * h) / (slowest * dt);
  return { nx, ny, steps: Math.round(duration ? duration / dt : usual) };
}

/** In a stand-in the media lie in stripes along x, and the source is at the clearance from the left edge. */
export function sceneOf(pulse: Pulse): Scene {
  const { nx, ny, steps } = extentOf(pulse);
  const { source, h, dt, isGuide, walls = "dirichlet" } = pulse;
  const shared = { nx, ny, steps, band: bandOf(pulse), walls: isGuide ? walls : undefined };
  if (source) {
    const courants = speedsOnGrid(mediumOf(pulse.speed as Speed), nx, ny, h).map((c) => (c * dt) / h);
    return { ...shared, courants, source: [cellsIn(source.x, h), cellsIn(source.y, h)] };
  }
  const [media, clear] = [listedCourants(pulse), Math.min(Math.round(clearanceOf(pulse)), nx >> 1)];
  const edge = isGuide ? 0 : clear;
  const stripe = (j: number): number => Math.floor((media.length * (j - edge)) / (ny + 1 - 2 * edge));
  const courants = new Float64Array((nx + 1) * (ny + 1)).map(
    (_, at) => media[Math.min(Math.max(stripe(Math.floor(at / (nx + 1))), 0), media.length - 1)],
  );
  return { ...shared, courants, source: [clear, Math.max(Math.round(0.3 * ny), edge)] };
}

export function exposureFor(pulse: Pulse, scene: () => Scene): Exposure {
  const { mesh, size = 0, duration = 0, h, dt, isGuide, dimensions = 2, field = "scalar" } = pulse;
  const outline = (listed: readonly number[]): Omit<Exposure, "dimensions" | "field"> => ({
    band: bandOf(pulse),
    courants: representatives(listed),
    channels: channelsIn(asMedia(listed)),
    clearance: clearanceOf(pulse),
    extent: isGuide ? { steps: duration / dt } : { size: size / h },
  });
  const stated = pulse.clearance !== undefined && { clearance: clearanceOf(pulse) };
  return {
    ...(mesh ? exposureOf(scene()) : outline(listedCourants(pulse))),
    ...stated,
    dimensions: dimensions as 2 | 3,
    field,
  };
}

export function assumptionsOf({ band, ends, h, dt }: Pulse, exposure: Exposure): string {
  const { courants, channels, clearance, extent, dimensions, field } = exposure;
  const speeds = courants.map((courant) => brief((courant * h) / dt));
  return [
    band ? `a pulse from ${brief(ends[0])} to ${brief(ends[1])}` : `a Ricker pulse at ${brief(ends[0])}`,
    `a ${field === "maxwell" ? "dipole" : "point source"} in ${dimensions}-D`,
    `a clearance of ${brief(clearance * h)}`,
    `the speed${speeds.length > 1 ? "s" : ""} ${speeds.join(" and ")}`,
    ...(speeds.length > 1 && "size" in extent && channels.length === 0 ? [NO_CHANNEL] : []),
    `and ${"size" in extent ? `a domain of size ${brief(extent.size * h)}` : `a run of ${brief(extent.steps * dt)} in a guide that carries the pulse`}`,
  ].join(", ");
}
