/** A checked sweep, with every expression evaluated and every range expanded. It travels as JSON. */
import type { Side } from "../../core/grid/intervals.js";
import type { Waveguide } from "../../core/waveguide/guide.js";

export const MAX_JOBS = 1_000_000;

export type Problem = { readonly kind: "waveguide" } & Waveguide;

/** A problem whose axes hold all their values. */
export type ProblemAxes<P = Problem> = P extends Problem
  ? Omit<P, "k" | "cells"> & { readonly k: readonly number[]; readonly cells: readonly number[] }
  : never;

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
  readonly problem?: ProblemAxes;
  readonly keepGrids: boolean;
}

export interface Sweep {
  readonly name: string;
  readonly families: readonly Family[];
  readonly shardSeconds?: number;
}
