/** A checked sweep, with every expression evaluated, range expanded and named file read. It travels as JSON. */

import type { Side } from "../../core/layer/intervals.js";
import type { Grading } from "../../core/methods/graded/index.js";
import type { Medium, Regions, Samples } from "../../core/problems/medium.js";
import type { OpenDomain } from "../../core/problems/open/domain.js";
import type { Waveguide } from "../../core/problems/waveguide/guide.js";

export const MAX_JOBS = 1_000_000;

/** The content of speed files, by its hash. */
export type Media = Readonly<Record<string, Samples>>;

/** A file's speeds are named by their hash, so that a shard's key covers them without holding them. */
export type Speed = Regions | { readonly file: string };

export type Problem =
  | ({ readonly kind: "waveguide"; readonly speed: Speed } & Omit<Waveguide, "speed">)
  | ({ readonly kind: "open"; readonly speed: Speed } & Omit<OpenDomain, "speed">);

export function mediumOf(speed: Speed, media: Media): Medium {
  return "file" in speed ? media[speed.file] : speed;
}

/** A problem whose axes hold all their values. */
export type ProblemAxes<P = Problem> = P extends Problem
  ? Omit<P, "k" | "cells"> & { readonly k: readonly number[]; readonly cells: readonly number[] }
  : never;

export type Method = { readonly kind: "zolotarev" | "spectrum" } | ({ readonly kind: "graded" } & Grading);

/** The values of each end of each interval. */
export type IntervalAxes = Readonly<
  Record<Side, readonly [low: readonly number[], high: readonly number[]] | null>
>;

/** One entry of `intervals` in one part. Its jobs are the product of its axes. */
export interface Family {
  readonly part?: string;
  readonly name?: string;
  readonly m: readonly number[];
  readonly intervals: "auto" | IntervalAxes;
  readonly step: readonly number[];
  readonly methods: readonly { readonly name: string; readonly method: Method }[];
  readonly problem?: ProblemAxes;
  readonly digits?: number;
  readonly keepGrids: boolean;
}

export interface Sweep {
  readonly name: string;
  readonly families: readonly Family[];
  readonly media: Media;
  readonly shardSeconds?: number;
}
