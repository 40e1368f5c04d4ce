import { existsSync } from "node:fs";
import { Command, InvalidArgumentError } from "commander";
import { CASE_KEYS, INTERVAL_KEYS } from "../core/case.js";
import { designLayer } from "../core/design-layer.js";
import { type Fault, faultAt, InputError, refuse } from "../core/faults.js";
import { isAxisSize, MAX_AXIS_CELLS } from "../core/layer/axis.js";
import type { Convention } from "../core/layer/convention.js";
import { METHOD_NAMES, METHODS } from "../core/methods/index.js";
import { PROBLEM_NAMES, PROBLEMS } from "../core/problems/index.js";
import { printable } from "../core/wording.js";
import { FORMATS, formatOf } from "../formats/export/formats.js";
import { handover } from "../formats/export/handover.js";
import { readNumber } from "../formats/expression.js";
import { type Flags, flagOf, readFlags } from "../formats/flags.js";
import { readDataFile } from "../formats/read/data-file.js";
import { MAX_BYTES } from "../formats/read/table.js";
import { writingTo } from "../pipeline/local/disk.js";
import { readBytes } from "../pipeline/local/read.js";
import { replaceFile } from "../pipeline/local/replace.js";
import { addKeyOptions } from "./key-options.js";
import { choiceOption } from "./options.js";

interface Output {
  readonly format?: string;
  readonly axis?: number;
  readonly out?: string;
  readonly force?: boolean;
}

function readConvention(text: string): Convention {
  const word = text
    .toLowerCase()
    .replace(/exp|[\s*^(){}]/g, "")
    .replace(/[−–]/, "-");
  const sign =
    word.match(/^e?([+-]?)[ij](w|ω|omega)t$/)?.[1] ?? { plus: "+", minus: "-", "+": "+", "-": "-" }[word];
  if (typeof sign !== "string")
    throw new InvalidArgumentError("Write 'exp(+iwt)' or 'exp(-iwt)', or plus or minus.");
  return sign === "-" ? "exp(-iwt)" : "exp(+iwt)";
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
function inFlags<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.faults.map(({ field, message }) => ({ field: flagOf(field), message })));
  }
}

async function grid({ format: named, axis, out, force, ...flags }: Output): Promise<void> {
  const { request, faults } = readFlags(flags as Flags, (format, name, rest) => {
    const { numbers, summary } = readDataFile(format, name, readBytes(name, MAX_BYTES), rest);
    console.error(printable(summary));
    return numbers;
  });
  refuse([...outputFaults({ format: named, out, force }), ...faults]);
  const { layer, warnings } = inFlags(() => designLayer(request));
  refuse(faultAt("--axis", axis && layer.step === 0 ? "needs the interior's --step" : undefined));

  const format = named ?? formatOf(out);
  const handed = handover(layer, ["pmlsweep", ...process.argv.slice(2)], axis);
  const content = FORMATS[format].write(handed);
  if (out === undefined) process.stdout.write(content);
  else await writingTo(out, () => replaceFile(out, content));
  const notes = format !== "text" || out !== undefined ? [handed.headline] : [];
  if ("digits" in layer && !["text", "json", "csv"].includes(format))
    notes.push(`Note: ${format} holds float64, so the digits are rounded to it.`);
  for (const note of [...notes, ...warnings.map(({ message }) => `Warning: ${message}.`)])
    console.error(printable(note));
}

const { spectrum, step, digits } = CASE_KEYS;

export const gridCommand = new Command("grid")
  .description("design one layer, and print or export it")
  .optionsGroup("How thick:")
  .option("--tolerance <error>", "Take the fewest points whose error is at most this.")
  .option("--points <count>", "Or the layer's points, from 1 to 100.")
  .option("--m <m>", "Or twice that.")
  .optionsGroup("For a problem:")
  .addOption(choiceOption("--kind <kind>", `Default: ${PROBLEM_NAMES[0]}.`, PROBLEM_NAMES));
addKeyOptions(gridCommand, PROBLEMS);
gridCommand
  .option(
    "--region <low,high,c>",
    "Another speed for this range of y. It may be repeated.",
    (text, all: string[] = []) => [...all, text],
  )
  .optionsGroup("Or for a spectrum:");
addKeyOptions(gridCommand, { stated: { keys: { spectrum, ...INTERVAL_KEYS, step } } });
gridCommand
  .optionsGroup("Method:")
  .addOption(
    choiceOption(
      "--method <name>",
      "Default: the first of these that can serve the problem; with --spectrum, that.",
      METHOD_NAMES,
    ),
  );
addKeyOptions(gridCommand, METHODS);
addKeyOptions(gridCommand, { stated: { keys: { digits } } });
gridCommand
  .optionsGroup("Output:")
  .option(
    "--convention <time>",
    "Your solver's time dependence: 'exp(+iwt)' or plus (the default), 'exp(-iwt)' or minus.",
    readConvention,
  )
  .addOption(
    choiceOption("--format <format>", "Default: by the ending of --out, or text.", Object.keys(FORMATS)),
  )
  .option(
    "--axis <cells>",
    "Add the stretch factors of a whole axis of this many cells, with the layer on both ends.",
    readAxis,
  )
  .option("--out <file>", "Write to this file, not to standard output.")
  .option("--force", "Replace the file if it exists.")
  .addHelpText(
    "after",
    `
Examples:
  pmlsweep grid --k 50 --height pi --cells 512 --tolerance 1e-8
  pmlsweep grid --spectrum modes.npy --step 0.01 --tolerance 1e-6 --convention minus --out layer.py
  pmlsweep grid --negative=-1e3,-1 --positive=1,1e4 --m 18 --format json`,
  )
  .action(grid);
