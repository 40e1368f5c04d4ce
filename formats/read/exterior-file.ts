/** The medium beyond the boundary: a column of depths, and one of speeds or of ε. */
import { brief } from "../../core/faults.js";
import type { Convention } from "../../core/layer/convention.js";
import { checkDepth, checkMedium, DOES_NOT_SEPARATE, type Profile } from "../../core/problems/exterior.js";
import type { Complex } from "../../core/solvers/complex.js";
import { counted, quoted } from "../../core/wording.js";
import { readTable } from "./read-table.js";
import { COORDINATE } from "./speed-file.js";
import {
  ambiguous,
  checkValues,
  columnsNamed,
  columnsOf,
  counts,
  isLabelled,
  lineOf,
  ragged,
  rangeOf,
  summaryOf,
  type Table,
  withoutFirstColumn,
} from "./table.js";
import { fileError } from "./text.js";

const EPSILON = /^(relative[ _])?(ε|eps|epsilon|permittivity)_?r?($|[ [(_])/i;

/** Columns that look like a speed's or a depth's, and would give another medium. */
const OTHER_QUANTITY = /^(thick(ness)?|slowness|n|(refractive[ _])?index)($|[ [(_])/i;

function twoColumns(name: string, bytes: Uint8Array): Table {
  const whole = readTable(name, bytes);
  const table = whole.columns === 3 && isLabelled(whole) && counts(whole) ? withoutFirstColumn(whole) : whole;
  const doubt = (message: string): Error => fileError(lineOf(table, 0), message);
  if (table.columns === 0) throw ragged(table, "the profile has a gap");
  if (table.columns === 1) throw doubt("has one column, and an exterior needs two: the depth and the speed");
  if (table.columns > 2)
    throw doubt(
      `has ${table.columns} columns, and an exterior has two, the depth and the speed: ${DOES_NOT_SEPARATE}`,
    );
  if (table.alternative && table.hasOneName) throw ambiguous(table);
  const [other] = columnsNamed(table, OTHER_QUANTITY);
  if (other !== undefined)
    throw doubt(
      `the column ${quoted(table.header?.[other] ?? "")} is neither the depth, nor the speed, nor epsilon`,
    );
  if (!table.header && String(table.values.slice(0, 3)) === "0,1,0" && table.values[3] !== 1)
    throw doubt("0 and 1 may be values or a header from pandas: head the columns depth and speed");
  return table;
}

/** A header may put the depth second. A profile may begin as deep as the first node, which is one `step`. */
export function readExterior(
  name: string,
  bytes: Uint8Array,
  step: number,
  convention?: Convention,
): { profile: Profile; summary: string } {
  const table = twoColumns(name, bytes);
  const depthColumn = String(columnsNamed(table, COORDINATE)) === "1" ? 1 : 0;
  const media = columnsOf(table, [1 - depthColumn]);
  const of = columnsNamed(media, EPSILON).length > 0 ? "epsilon" : "speed";
  checkValues(table, (value, index) => {
    const whole: Complex = [value, table.imaginary?.[index] ?? 0];
    if (index % 2 !== depthColumn) return checkMedium(whole, of, convention);
    return whole[1] === 0 ? checkDepth(value, table.values[index - 2], step) : "a depth must be real";
  });
  const depths = [...columnsOf(table, [depthColumn]).values];
  const values = media.values.map((re, i): number | Complex =>
    media.imaginary?.[i] ? [re, media.imaginary[i]] : re,
  );
  const range = `${media.imaginary?.some(Boolean) ? "with loss, and real parts " : ""}${rangeOf(media.values)}`;
  const what = of === "speed" ? counted(values.length, "speed") : `${counted(values.length, "value")} of ε`;
  return {
    profile: { depths, values, of },
    summary: summaryOf(media, what, `${range}, down to the depth ${brief(depths[depths.length - 1])}`),
  };
}
