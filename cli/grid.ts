import { existsSync } from "node:fs";
import { Command, InvalidArgumentError } from "commander";
import { isAxisSize, MAX_AXIS_CELLS } from "../core/layer/axis.js";
import { type Convention, PAPER_CONVENTION } from "../core/layer/convention.js";
import { WALLS } from "../core/problems/cross-section.js";
import { csvExport, jsonExport } from "../formats/export/data.js";
import { type Handover, handover } from "../formats/export/handover.js";
import { npzExport } from "../formats/export/npz.js";
import { cSource, fortranSource, matlabSource, pythonSource } from "../formats/export/source.js";
import { writingTo } from "../pipeline/local/disk.js";
import { replaceFile } from "../pipeline/local/replace.js";
import { designFromFlags } from "./grid/design.js";
import { type Flags, flagReader } from "./grid/flags.js";
import { gridText } from "./grid/text.js";
import { choiceOption } from "./options.js";

const FORMATS: Record<string, (layer: Handover) => string | Uint8Array> = {
  text: gridText,
  json: jsonExport,
  csv: csvExport,
  npz: npzExport,
  python: pythonSource,
  matlab: matlabSource,
  octave: matlabSource,
  c: cSource,
  fortran: fortranSource,
};

const FORMAT_OF_ENDING: Record<string, string | undefined> = {
  json: "json",
  csv: "csv",
  npz: "npz",
  py: "python",
  m: "matlab",
  c: "c",
  h: "c",
  f90: "fortran",
};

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

async function grid(
  options: Flags & { region?: string[]; convention: Convention; force?: boolean },
): Promise<void> {
  const { out, region = [], convention, force } = options;
  const format =
    options.format ?? FORMAT_OF_ENDING[out?.toLowerCase().match(/\.(\w{1,4})$/)?.[1] ?? ""] ?? "text";
  const reader = flagReader(options);
  if (!options.format && /\.(npy|mat)$/i.test(out ?? ""))
    reader.fault("out", "that format is not offered: use .npz for NumPy, or .m for MATLAB");
  if (format === "npz" && out === undefined && process.stdout.isTTY)
    reader.fault("format", "npz is binary: add --out FILE");
  if (out !== undefined && !force && existsSync(out))
    reader.fault("out", `${out} exists: add --force to replace it`);
  const axis = reader.number("axis", (cells) =>
    isAxisSize(cells) ? undefined : `must be a whole number of cells from 1 to ${MAX_AXIS_CELLS}`,
  );

  const { grid: designed, notes } = designFromFlags(reader, region, convention);
  if (axis && designed.step === 0) reader.fault("axis", "needs the interior's --step");
  reader.stopAtFaults();

  const layer = handover(designed, ["pmlsweep", ...process.argv.slice(2)], axis);
  const content = FORMATS[format](layer);
  if (out === undefined) process.stdout.write(content);
  else await writingTo(out, () => replaceFile(out, content));
  if (format !== "text" || out !== undefined) console.error(layer.headline);
  if ("digits" in designed && !["text", "json", "csv"].includes(format))
    console.error(`Note: ${format} holds float64, so the digits are rounded to it.`);
  for (const note of notes) console.error(note);
}

export const gridCommand = new Command("grid")
  .description("design one layer, and print or export it")
  .optionsGroup("How thick:")
  .option("--tolerance <error>", "take the fewest points whose error is at most this")
  .option("--m <m>", "or: twice the layer's points, even, from 2 to 200")
  .optionsGroup("For a guide:")
  .option("--k <k>", "the wave number at speed 1")
  .option("--height <length>", "across the guide")
  .option("--cells <count>", "cells across the height; height/cells is the step")
  .addOption(choiceOption("--walls <kind>", "default: dirichlet", WALLS))
  .option("--speed <c|file>", "one speed (default: 1), or a profile in CSV or .npy")
  .option(
    "--region <low,high,c>",
    "another speed for this range of y; may be repeated",
    (text, all: string[] = []) => [...all, text],
  )
  .option("--width <length>", "makes the cross-section a rectangle, for 3-D solvers")
  .option("--width-cells <count>", "default: as many as make the cells square")
  .optionsGroup("Or for a spectrum:")
  .option("--spectrum <file>", "the edge operator's eigenvalues, as text, CSV or .npy")
  .option("--negative <a,b>", "or: an interval around the propagating modes")
  .option("--positive <c,d>", "and one around the evanescent modes")
  .option(
    "--step <h>",
    "the interior's step towards the layer (default: the guide's, or 0 for a continuous interior)",
  )
  .optionsGroup("Method:")
  .addOption(
    choiceOption("--method <name>", "default: zolotarev, or spectrum with --spectrum", [
      "zolotarev",
      "spectrum",
      "graded",
    ]),
  )
  .option("--digits <count>", "zolotarev: compute to this many digits, up to 200, with poles and residues")
  .option("--order <p>", "graded: the polynomial's order (default: 3)")
  .option("--reflection <R>", "graded: the reflection aimed for (default: exp(-30))")
  .option("--log-reflection <lnR>", "graded: or its natural logarithm")
  .option("--stretch <factor>", "graded: the real stretch at the far end (default: 1)")
  .optionsGroup("Output:")
  .option(
    "--convention <time>",
    "your solver's time dependence: 'exp(+iwt)' or plus, 'exp(-iwt)' or minus",
    readConvention,
    PAPER_CONVENTION,
  )
  .addOption(
    choiceOption("--format <format>", "default: by the ending of --out, or text", Object.keys(FORMATS)),
  )
  .option(
    "--axis <cells>",
    "add the stretch factors of a whole axis of this many cells, with the layer on both ends",
  )
  .option("--out <file>", "write to this file, not to standard output")
  .option("--force", "replace the file if it exists")
  .addHelpText(
    "after",
    `
Examples:
  pmlsweep grid --k 50 --height pi --cells 512 --tolerance 1e-8
  pmlsweep grid --spectrum modes.npy --step 0.01 --tolerance 1e-6 --convention minus --out layer.py
  pmlsweep grid --negative=-1e3,-1 --positive=1,1e4 --m 18 --format json`,
  )
  .action(grid);
