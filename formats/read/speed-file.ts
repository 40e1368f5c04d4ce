import { brief } from "../../core/faults.js";
import { checkSpeed, type Samples, spans } from "../../core/problems/medium.js";
import { counted, quoted } from "../../core/wording.js";
import { readTable } from "./read-table.js";
import {
  ambiguous,
  checkReal,
  checkValues,
  columnsNamed,
  columnsOf,
  counts,
  isLabelled,
  isWrapped,
  lineOf,
  ragged,
  rangeOf,
  rowCount,
  summaryOf,
  type Table,
  withoutFirstColumn,
} from "./table.js";
import { fileError } from "./text.js";

export const COORDINATE = /^([xyz]|depth|height|pos|position|distance)($| *[[(/\\]|_[a-z]+$)/i;

export interface SpeedFile {
  readonly samples: Samples;
  /** What was read, as a sentence. */
  readonly summary: string;
}

function mayBeY(table: Table, height: number): boolean {
  const first = columnsOf(table, [0]).values;
  return spans(first, height) || spans(first.toReversed(), height);
}

function speedsIn(name: string, bytes: Uint8Array): Table {
  const table = readTable(name, bytes);
  checkReal(table);
  return isLabelled(table) && counts(table) ? withoutFirstColumn(table) : table;
}

/** Two columns, y and the speed, from either wall to the other. A header may put the speed first. */
function placedProfile(table: Table, height: number): SpeedFile {
  const isY = (table.header ?? []).map((name) => /^y\b/i.test(name) || COORDINATE.test(name));
  const yColumn = isY[1] && !(isY[0] && /^[xy]\b/i.test(table.header?.[0] ?? "")) ? 1 : 0;
  const [y, values] = [yColumn, 1 - yColumn].map((column) => [...columnsOf(table, [column]).values]);
  const direction = y[0] > y[y.length - 1] ? -1 : 1;
  checkValues(table, (value, index) => {
    if (index % 2 !== yColumn) return checkSpeed(value);
    const inOrder = Number.isFinite(value) && !(direction * (value - table.values[index - 2]) < 0);
    return inOrder ? undefined : `y = ${brief(value)} is out of order`;
  });
  const doubt = (message: string): Error => fileError(lineOf(table, 0), message);
  if (!table.header && y[0] === 0 && values[0] === 1 && y[1] === 0)
    throw doubt("0 and 1 may be values or a header from pandas: head the columns y and speed");
  if (direction < 0) for (const list of [y, values]) list.reverse();
  if (!spans(y, height))
    throw fileError(
      table.name,
      `y runs from ${brief(y[0])} to ${brief(y[y.length - 1])}, and must cover the guide, 0 to ${brief(height)}`,
    );
  // Row numbers run past the wall, as a y seldom does.
  const mayBeLabels = counts(table, yColumn) || (isLabelled(table) && y.every(Number.isInteger));
  if (!isY[yColumn] && mayBeLabels && y[y.length - 2] >= height)
    throw doubt("the first column may be y or the rows' numbers: head it y, or remove it");
  const range = `${rangeOf(values)}, at y ${rangeOf(y)}`;
  const summary = summaryOf(columnsOf(table, [1 - yColumn]), counted(values.length, "speed"), range);
  return { samples: { columns: 1, values, y }, summary };
}

/** The speed across a guide: a list from wall to wall, or two columns. */
export function readProfile(name: string, bytes: Uint8Array, height: number): SpeedFile {
  let table = speedsIn(name, bytes);
  if (table.alternative) {
    // Whole numbers that span the guide could be its y.
    if (!mayBeY(table, height)) table = table.alternative();
    else if (!table.alternative().values.some((speed) => checkSpeed(speed))) throw ambiguous(table);
  }
  const { columns, values, isList } = table;
  const isRow = rowCount(table) === 1 && columnsNamed(table, COORDINATE).length === 0;
  if (columns === 2 && !isRow && (!isList || mayBeY(table, height))) return placedProfile(table, height);
  if (columns === 1 && columnsNamed(table, /^y($| *[[(])/i).length > 0)
    throw fileError(lineOf(table, 0), "has a column y, and none of speeds");
  if (columns === 0 && !isList && !(isWrapped(table) && (table.starts?.[1] ?? 0) > 2))
    throw ragged(table, "the profile is ragged");
  if (columns > 2 && !isRow && !isList)
    throw fileError(
      lineOf(table, 0),
      `has ${columns} columns: a guide's profile is one list of speeds, or two columns, y and the speed`,
    );
  checkValues(table, checkSpeed);
  const summary = summaryOf(
    table,
    counted(values.length, "speed"),
    `${rangeOf(values)}, evenly spaced from wall to wall`,
  );
  return { samples: { columns: 1, values }, summary };
}

/** Whether the first two of three columns run through each pair of some x and some y, once. */
function isLattice(table: Table): boolean {
  if (table.columns !== 3) return false;
  const [x, y] = [0, 1].map((column) => columnsOf(table, [column]).values);
  const [nx, ny] = [new Set(x).size, new Set(y).size];
  return (
    nx > 1 &&
    ny > 1 &&
    nx * ny === x.length &&
    new Set(x.map((each, i) => `${each} ${y[i]}`)).size === x.length
  );
}

/** pandas heads unnamed columns 0, 1, 2, …, and 0 is no speed. */
function withoutNumbering(table: Table): Table {
  const { columns, values } = table;
  if (
    table.header ||
    columns < 2 ||
    rowCount(table) < 2 ||
    values.slice(0, columns).some((value, i) => value !== i)
  )
    return table;
  const skipped = [...(table.skipped ?? []), Number(lineOf(table, 0).match(/:(\d+)$/)?.[1])];
  if (skipped.some(Number.isNaN)) return table;
  return { ...table, skipped, values: values.slice(columns), place: (index) => table.place(index + columns) };
}

/** Refuses a table in which some column may hold something else than speeds. */
function checkOnlySpeeds(table: Table): void {
  const { header = [], columns, values } = table;
  const doubt = (message: string): Error =>
    fileError(lineOf(table, 0), `${message}: give a grid of speeds alone, with a row for each y`);
  const coordinates = columnsNamed(table, COORDINATE);
  if (coordinates.length > 1 || isLattice(table)) throw doubt("is a list of points with x and y");
  if (coordinates.length > 0)
    throw doubt(
      columns === 2 ? "is a guide's profile" : `the column ${quoted(header[coordinates[0]])} holds positions`,
    );
  // Speeds that rise by 1 a row would rise in the next column too.
  const numbered =
    table.mayBeLabelled &&
    columns > 1 &&
    rowCount(table) > 2 &&
    counts(table) &&
    values.some((value, i) => i % columns === 1 && value <= values[i - columns]);
  if (numbered || (columns > 1 && header[0] === "")) throw doubt("the first column may label the rows");
}

/** The speed over an open domain: rows from y = 0, and columns from x = 0. */
export function readSpeedGrid(name: string, bytes: Uint8Array): SpeedFile {
  const table = withoutNumbering(speedsIn(name, bytes));
  if (table.columns === 0) throw ragged(table, "the grid is ragged");
  if (table.alternative) throw ambiguous(table);
  checkOnlySpeeds(table);
  checkValues(table, checkSpeed);
  const { columns, values } = table;
  const shape = `${counted(rowCount(table), "row")} of ${counted(columns, "speed")}`;
  return { samples: { columns, values }, summary: summaryOf(table, shape, rangeOf(values)) };
}
