import { Command } from "commander";
import { designGrid } from "../core/design-grid.js";
import { type Fault, InputError } from "../core/faults.js";
import type { Grid } from "../core/grid/design.js";
import { messageOf } from "../pipeline/errors.js";
import { readNumber } from "../pipeline/input/expression.js";
import { choiceOption } from "./options.js";
import { columns } from "./tables.js";

type Options = Partial<Record<"negative" | "positive" | "m" | "step" | "format", string>>;

function grid(options: Options): void {
  const faults: Fault[] = [];
  const numbers = (field: keyof Options): number[] | undefined => {
    try {
      return options[field]?.split(",").map(readNumber);
    } catch (error) {
      faults.push({ field: `--${field}`, message: messageOf(error) });
      return undefined;
    }
  };
  const request = {
    negative: numbers("negative") as [number, number],
    positive: numbers("positive") as [number, number],
    m: numbers("m")?.[0] ?? 0,
    step: numbers("step")?.[0],
  };
  if (faults.length > 0) throw new InputError(faults);
  const result: Grid = designGrid(request);
  if (options.format === "json") console.log(JSON.stringify(result));
  else
    console.log(
      columns([["dual", "primal"], ...result.dualSteps.map((d, j) => [`${d}`, `${result.primalSteps[j]}`])]),
    );
}

export const gridCommand = new Command("grid")
  .description("design one layer")
  .option("--negative <a,b>", "the interval of the propagating modes")
  .option("--positive <c,d>", "the interval of the evanescent modes")
  .requiredOption("--m <m>", "twice the layer's points: even, from 2 to 200")
  .option("--step <h>", "the interior grid's step (default: 0, a continuous interior)")
  .addOption(choiceOption("--format <format>", "how to print it", ["text", "json"]).default("text"))
  .action(grid);
