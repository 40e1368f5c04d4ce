/** What the commands for one layer share: from their flags to its export. */
import { existsSync } from "node:fs";
import { type Command, InvalidArgumentError } from "commander";
import { designLayer } from "../core/design-layer.js";
import { type Fault, faultAt, InputError, refuse } from "../core/faults.js";
import { isAxisSize, MAX_AXIS_CELLS } from "../core/layer/axis.js";
import { printable } from "../core/wording.js";
import { FORMATS, formatOf } from "../formats/export/formats.js";
import { handover } from "../formats/export/handover.js";
import { readNumber } from "../formats/expression.js";
import { type Flags, flagOf, type Menu, readFlags } from "../formats/flags.js";
import { readDataFile } from "../formats/read/data-file.js";
import { MAX_BYTES } from "../formats/read/table.js";
import { writingTo } from "../pipeline/local/disk.js";
import { readBytes } from "../pipeline/local/read.js";
import { replaceFile } from "../pipeline/local/replace.js";
import { choiceOption } from "./options.js";

interface Output {
  readonly format?: string;
  readonly axis?: number;
  readonly out?: string;
  readonly force?: boolean;
}

function readAxis(text: string): number {
  try {
    if (isAxisSize(readNumber(text))) return readNumber(text);
  } catch {
    // The message below says all that is needed.
  }
  throw new InvalidArgumentError(`It must be a whole number of cells from 1 to ${MAX_AXIS_CELLS}.`);
}

function outputFaults({ format, out, force }: Output): Fault[] {
  const foreign = "that format is not offered: use .npz for NumPy, or .m for MATLAB";
  const isBinary = format === "npz" && out === undefined && process.stdout.isTTY;
  return [
    ...faultAt("--out", !format && /\.(npy|mat)$/i.test(out ?? "") ? foreign : undefined),
    ...faultAt("--format", isBinary ? "npz is binary: add --out FILE" : undefined),
    ...faultAt(
      "--out",
      out !== undefined && !force && existsSync(out) ? `${out} exists: add --force to replace it` : undefined,
    ),
  ];
}

/** The library names fields where the user typed flags. */
function inFlags<T>(flags: Flags, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.faults.map(({ field, message }) => ({ field: flagOf(field, flags), message })),
    );
  }
}

async function handOver(menu: Menu, { format: named, axis, out, force, ...flags }: Output): Promise<void> {
  const { request, faults } = readFlags(
    flags as Flags,
    (format, name, rest) => {
      const { numbers, summary } = readDataFile(format, name, readBytes(name, MAX_BYTES), rest);
      console.error(printable(summary));
      return numbers;
    },
    menu,
  );
  refuse([...outputFaults({ format: named, out, force }), ...faults]);
  const { layer, warnings } = inFlags(flags as Flags, () => designLayer(request));
  refuse(faultAt("--axis", axis && layer.step === 0 ? "needs the interior's --step" : undefined));
  refuse(faultAt("--axis", axis && layer.interior ? "is for finite differences only" : undefined));

  const format = named ?? formatOf(out);
  const handed = handover(layer, ["pmlsweep", ...process.argv.slice(2)], axis);
  const content = FORMATS[format].write(handed);
  if (out === undefined) process.stdout.write(content);
  else await writingTo(out, () => replaceFile(out, content));
  const notes = format !== "text" || out !== undefined ? [handed.headline, ...(handed.caveats ?? [])] : [];
  if ("digits" in layer && !["text", "json", "csv"].includes(format))
    notes.push(`Note: ${format} holds float64, so the digits are rounded to it.`);
  for (const note of [...notes, ...warnings.map(({ message }) => `Warning: ${message}.`)])
    console.error(printable(note));
}

/** Gives a command the flags of its output, and its action. `numbers` is what an axis holds. */
export function addOutput(command: Command, menu: Menu, numbers: string): void {
  command
    .addOption(
      choiceOption("--format <format>", "Default: by the ending of --out, or text.", Object.keys(FORMATS)),
    )
    .option(
      "--axis <cells>",
      `Add ${numbers} of a whole axis of this many cells, with the layer on both ends.`,
      readAxis,
    )
    .option("--out <file>", "Write to this file, not to standard output.")
    .option("--force", "Replace the file if it exists.")
    .action((flags) => handOver(menu, flags));
}
