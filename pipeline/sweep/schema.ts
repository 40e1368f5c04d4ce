/** The shape of a sweep file. What its values may be is checked afterwards, so that all faults show at once. */

import { z } from "zod";
import { WALLS } from "../../core/problems/cross-section.js";
import { SPEED_FILE } from "../../formats/read/speed-file.js";
import { axis, number } from "./axis.js";

export const name = z
  .string()
  .trim()
  .min(1)
  .max(200)
  .refine((text) => !text.includes("\ufffd"), "has bytes that are not UTF-8: save the file as UTF-8")
  .transform((text) => text.normalize());

const interval = z.array(axis).length(2, "must be two ends, [low, high], with a point for decimals");

export const intervalsEntry = z.union([
  z.literal("auto").describe("The ends of the problem's own spectrum."),
  z.strictObject({
    name: name.optional(),
    negative: interval.optional().describe("[low, high] of the propagating modes. Each end is an axis."),
    positive: interval.optional().describe("[low, high] of the evanescent modes. Each end is an axis."),
  }),
]);

export const methodEntry = z.union([
  z.enum(["zolotarev", "spectrum", "graded"]),
  z.strictObject({
    kind: z.literal("graded"),
    name: name.optional(),
    order: number.optional().describe("Of the polynomial. Default: 3."),
    reflection: number.optional().describe("Of the continuous layer at normal incidence. Default: exp(-30)."),
    logReflection: number.optional().describe("In place of reflection: its natural logarithm."),
    stretch: number.optional().describe("The real stretch at the far end. Default: 1."),
  }),
]);

const span = z
  .array(number)
  .length(2, "must be two numbers, [low, high], with a point for decimals")
  .transform(([low, high]): [number, number] => [low, high]);

export const speed = z
  .union([
    number,
    z.string().regex(SPEED_FILE, { abort: true }),
    z.strictObject({
      background: number.optional(),
      regions: z.array(z.strictObject({ x: span.optional(), y: span.optional(), value: number })).optional(),
      file: z.string().min(1).optional(),
    }),
  ])
  .optional()
  .describe("One number, a background with regions, or a CSV or .npy file beside this one. Default: 1.");

const lattice = {
  k: axis.describe("The wave number at speed 1."),
  height: number,
  cells: axis.describe("Cells across the height. This fixes the step."),
  source: z.strictObject({ x: number, y: number }).describe("A point source, moved to the nearest node."),
  speed,
};

export const problem = z.discriminatedUnion("kind", [
  z.strictObject({
    kind: z.literal("waveguide"),
    ...lattice,
    length: number.optional().describe("Default: the height. The second solve doubles it."),
    walls: z.enum(WALLS).optional().describe("Default: dirichlet."),
  }),
  z.strictObject({
    kind: z.literal("open"),
    ...lattice,
    width: number.optional().describe("Default: the height."),
    inset: number
      .optional()
      .describe("The second solve is smaller by this on each side. Default: a tenth of the shorter side."),
  }),
]);

/** What a part may set. At the top of a file with parts, these are defaults for all of them. */
export const partFields = {
  m: axis.optional().describe("Twice the layer's points: even, from 2 to 200."),
  intervals: z
    .union([intervalsEntry, z.array(intervalsEntry).min(1)])
    .optional()
    .describe("Where the spectrum lies. With a problem the default is auto."),
  step: axis.optional().describe("The interior grid's step, for grids without a problem. Default: 0."),
  method: z
    .union([methodEntry, z.array(methodEntry).min(1)])
    .optional()
    .describe("How to design the layer. Default: zolotarev."),
  digits: number.optional().describe("Compute in decimal arithmetic, to this many digits (1 to 200)."),
  problem: problem.optional().describe("Validate each layer by solving this problem."),
  keepGrids: z.boolean().optional().describe("Whether the rows hold the steps. Default: true."),
};

export const sweepFile = z
  .strictObject({
    $schema: z.string().optional(),
    name: name.optional().describe("Default: the file's name."),
    ...partFields,
    parts: z
      .array(z.strictObject({ name, ...partFields }))
      .min(1)
      .optional()
      .describe("Several sweeps run as one."),
    shardSeconds: number.optional().describe("The work to aim for in one shard."),
  })
  .meta({ title: "pmlsweep sweep file" });

export function jsonSchema(): z.core.JSONSchema.JSONSchema {
  return z.toJSONSchema(sweepFile, { io: "input", target: "draft-7" });
}
