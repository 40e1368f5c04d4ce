/** From `grid`'s flags to a layer, with what the user should be told about it. */

import { sized, sizeFaults } from "../../core/design-grid.js";
import { brief, InputError } from "../../core/faults.js";
import type { Convention } from "../../core/layer/convention.js";
import { nearCutOff } from "../../core/layer/cut-off.js";
import { checkDigits } from "../../core/layer/limits.js";
import { gradingFaults, gradingOf } from "../../core/methods/graded/index.js";
import { designPreciseGrid, type PreciseGrid } from "../../core/methods/zolotarev/decimal/layer.js";
import { type AnyGrid, designerFor } from "../../pipeline/jobs/design.js";
import type { Method } from "../../pipeline/sweep/sweep.js";
import { type FlagReader, flagName } from "./flags.js";
import { readTarget, type Target } from "./target.js";

export interface Designed {
  readonly grid: AnyGrid | PreciseGrid;
  readonly notes: readonly string[];
}

function readMethod(reader: FlagReader): Method {
  const kind = (reader.flags.method ??
    (reader.given("spectrum") ? "spectrum" : "zolotarev")) as Method["kind"];
  if (kind !== "zolotarev" && reader.given("digits")) reader.fault("digits", "needs --method zolotarev");
  const names = ["order", "reflection", "logReflection", "stretch"].filter(reader.given);
  if (kind !== "graded") for (const name of names) reader.fault(name, "needs --method graded");
  const settings = Object.fromEntries(names.map((name) => [name, reader.number(name, () => undefined)]));
  reader.adopt(gradingFaults(settings));
  return kind === "graded" ? { kind, ...gradingOf(settings) } : { kind };
}

function notesOn(
  { eigenvalues, step, warning }: Target,
  grid: Designed["grid"],
  reader: FlagReader,
): string[] {
  const notes = warning ? [`Warning: ${warning}.`] : [];
  const near = eigenvalues && nearCutOff(eigenvalues);
  if (near !== undefined) {
    const advice =
      grid.method === "spectrum"
        ? "the promised error holds only if that eigenvalue is accurate"
        : "--method spectrum copes with fewer points";
    notes.push(
      `Warning: a mode is near cut-off (eigenvalue ${brief(near)}), so the field is sensitive to k; ${advice}.`,
    );
  }
  if (step === 0 && reader.given("spectrum") && !reader.given("step")) {
    notes.push(
      "Note: this layer is for a continuous interior. For a finite-difference one, give its --step.",
    );
  }
  if (grid.atFloor) notes.push("Note: the error is at the float64 floor, so more points will not lower it.");
  return notes;
}

export function designFromFlags(
  reader: FlagReader,
  regions: readonly string[],
  convention: Convention,
): Designed {
  const [m, tolerance] = ["m", "tolerance"].map((name) => reader.number(name, () => undefined));
  const size = { m, tolerance, convention };
  if ((m ?? tolerance) !== undefined || !(reader.given("m") || reader.given("tolerance")))
    reader.adopt(sizeFaults(size));
  const digits = reader.number("digits", checkDigits);
  const method = readMethod(reader);
  const target = readTarget(reader, regions);
  if (target && method.kind === "spectrum" && !target.eigenvalues)
    reader.fault("method", "spectrum needs --spectrum, or a guide");
  if (target && method.kind === "graded" && !(target.k && target.step))
    reader.fault("method", "graded needs a guide, or --k and --step");
  reader.stopAtFaults();

  const { intervals, step, eigenvalues = new Float64Array(0), k = 0 } = target as Target;
  try {
    const grid = digits
      ? designPreciseGrid({ ...intervals, ...size, step, digits })
      : sized(size, designerFor({ intervals, method, step }, { eigenvalues, k }));
    return { grid, notes: notesOn(target as Target, grid, reader) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.faults.map(({ field, message }) => ({ field: flagName(field), message })));
  }
}
