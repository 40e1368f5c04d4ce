/** An axis as written: one value, a list, or a range. A range is counted before it is ever expanded. */
import { z } from "zod";
import { messageOf } from "../../core/faults.js";
import { type Check, complexOf, type FileFormat } from "../../core/keys.js";
import { checkM } from "../../core/layer/limits.js";
import type { Complex } from "../../core/solvers/complex.js";
import { counted } from "../../core/wording.js";
import { readComplex, readNumber } from "../../formats/expression.js";
import type { Path } from "../jobs/paths.js";
import { MAX_JOBS, type Value } from "./sweep.js";

export class Values {
  constructor(
    readonly count: number,
    readonly values: () => readonly Value[],
    /** Where the value of this index was written, below the axis's own field. */
    readonly pathOf: (index: number) => Path = () => [],
    readonly check?: Check<never>,
    readonly isLog = false,
  ) {}
}

/** A file of numbers that a key names. */
export class NamedFile {
  readonly name: string;
  /** Where the name was written, below the key. */
  readonly below: Path;

  constructor(
    readonly format: FileFormat,
    written: string | { file: string },
  ) {
    [this.name, this.below] = typeof written === "string" ? [written, []] : [written.file, ["file"]];
  }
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

function listed(written: readonly Value[]): Values {
  return new Values(
    written.length,
    () => written,
    (i) => [i],
  );
}

const range = z.strictObject({
  from: number,
  to: number,
  step: number.optional(),
  count: number.optional(),
  scale: z.enum(["linear", "log"]).optional(),
});

/** The axis of a range, or what is wrong with it. */
function rangeAxis({ from, to, step, count, scale }: z.output<typeof range>): Values | string {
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
  return new Values(
    total,
    () => Array.from({ length: total }, (_, i) => valueAt(i)),
    undefined,
    undefined,
    scale === "log",
  );
}

const axis = z
  .union([number, z.array(number).min(1), range])
  .transform((written, context): Values | number => {
    if (typeof written === "number") return written;
    if (Array.isArray(written)) return listed(written);
    const result = rangeAxis(written);
    if (typeof result !== "string") return result;
    context.addIssue(result);
    return z.NEVER;
  })
  .meta({
    id: "axis",
    description: "One value, a list, { from, to, step } or { from, to, count, scale: log }.",
  });

/**
 * One value stays as it is, and is checked with its case: a sweep may have 400,000 of them. A logarithmic range of m
 * is rounded to even values.
 */
export function numberAxis(check?: Check): z.ZodType<Values | number> {
  return axis.transform((each) => {
    if (typeof each === "number") return each;
    const even = (): number[] => [...new Set(each.values().map((m) => 2 * Math.round(Number(m) / 2)))];
    return new Values(each.count, each.isLog && check === checkM ? even : each.values, each.pathOf, check);
  });
}

export function wordAxis(words: readonly string[]): z.ZodType<Values | string> {
  return z.union([z.enum(words), z.array(z.enum(words)).min(1).transform(listed)]);
}

export const switchAxis = z.union([z.boolean(), z.array(z.boolean()).min(1).transform(listed)]);

const complex = z
  .union([z.number(), z.string()])
  .transform((value, context): number | string => {
    try {
      return typeof value === "number" ? value : readComplex(value);
    } catch (error) {
      context.addIssue(messageOf(error));
      return z.NEVER;
    }
  })
  .meta({ id: "complex", description: "A number, arithmetic, or a complex number such as 10-1.8i." });

/** A range is of real numbers. */
export function complexAxis(check?: Check<Complex>): z.ZodType<Values | number | string> {
  const checked = ({ count, values, pathOf }: Values): Values =>
    new Values(count, values, pathOf, (value: number | string) => check?.(complexOf(value) as Complex));
  return z.union([complex, z.array(complex).min(1), range]).transform((written, context) => {
    if (typeof written !== "object") return written;
    const result = Array.isArray(written) ? listed(written) : rangeAxis(written);
    if (typeof result !== "string") return checked(result);
    context.addIssue(result);
    return z.NEVER;
  });
}
