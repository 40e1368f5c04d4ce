/** An axis as written: one value, a list, or a range. A range is counted before it is ever expanded. */
import { z } from "zod";
import { counted } from "../../core/wording.js";
import { readNumber } from "../../formats/expression.js";
import { messageOf } from "../errors.js";
import type { Path } from "./document.js";
import { MAX_JOBS } from "./sweep.js";

export interface Axis {
  readonly count: number;
  values(): number[];
  /** Where the value of this index was written, below the axis's own field. */
  pathOf(index: number): Path;
}

export const number = z
  .union([z.number(), z.string()])
  .transform((value, context): number => {
    try {
      return typeof value === "number" ? value : readNumber(value);
    } catch (error) {
      context.addIssue(messageOf(error));
      return z.NEVER;
    }
  })
  .meta({ id: "number", description: "A number, or arithmetic such as 511*pi/512." });

/** A class, because a sweep may have 400,000 of these, and closures would take several times the memory. */
class Single implements Axis {
  readonly count = 1;
  constructor(private readonly value: number) {}
  values(): number[] {
    return [this.value];
  }
  pathOf(): Path {
    return [];
  }
}

export function single(value: number): Axis {
  return new Single(value);
}

const range = z.strictObject({
  from: number,
  to: number,
  step: number.optional(),
  count: number.optional(),
  scale: z.enum(["linear", "log"]).optional(),
});

/** The axis of a range, or what is wrong with it. */
function rangeAxis({ from, to, step, count, scale }: z.output<typeof range>): Axis | string {
  if ((step === undefined) === (count === undefined)) return "a range needs either step or count";
  if (scale === "log" && step !== undefined) return "a logarithmic range takes count, not step";
  if (scale === "log" && Math.sign(from) * Math.sign(to) <= 0) {
    return "the ends of a logarithmic range must have one sign, and neither may be 0";
  }
  if (step === 0 || (step !== undefined && (to - from) / step < 0)) {
    return `a step of ${step} never gets from ${from} to ${to}`;
  }
  const total = count ?? Math.floor((to - from) / (step ?? 1) + 1e-9) + 1;
  if (total > MAX_JOBS) {
    return `this range has ${counted(total, "value")}, and a sweep has ${counted(MAX_JOBS, "job")} at most`;
  }
  if (!Number.isInteger(total) || total < 1) return `count must be a whole number from 1 up, not ${total}`;

  const valueAt = (i: number): number => {
    if (i === 0) return from;
    const t = i / (total - 1);
    const value = step ? from + i * step : scale === "log" ? from * (to / from) ** t : from + t * (to - from);
    if (i === total - 1 && (!step || Math.abs(value - to) <= 1e-9 * Math.abs(step))) return to;
    if (scale !== "log" && Math.abs(value) < 4 * Number.EPSILON * Math.abs(from)) return 0;
    return Number(value.toPrecision(14)); // 0.1 + 0.2 is 0.3, as it would be in a list.
  };
  return {
    count: total,
    values: () => Array.from({ length: total }, (_, i) => valueAt(i)),
    pathOf: () => [],
  };
}

export const axis = z
  .union([number, z.array(number).min(1), range])
  .transform((written, context): Axis => {
    if (typeof written === "number") return single(written);
    if (Array.isArray(written)) return { count: written.length, values: () => written, pathOf: (i) => [i] };
    const result = rangeAxis(written);
    if (typeof result !== "string") return result;
    context.addIssue(result);
    return z.NEVER;
  })
  .meta({
    id: "axis",
    description: "One value, a list, { from, to, step } or { from, to, count, scale: log }.",
  });
