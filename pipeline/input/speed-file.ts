import { brief } from "../../core/faults.js";
import type { Samples } from "../../core/medium.js";
import { ambiguous, checkValues, columnOf, readTable, type Table } from "./table.js";
import { fileError } from "./text.js";

/** Typed to a few digits, the last y of a profile may fall this much short of the height. */
const SHORTFALL = 1e-3;

/** Tells a file's name from an expression. JSON Schema has no flag for letter case. */
export const SPEED_FILE = /\.([cC][sS][vV]|[tT][sS][vV]|[tT][xX][tT]|[dD][aA][tT]|[nN][pP][yY])$/;

export function checkSpeed(speed: number): string | undefined {
  if (Number.isNaN(speed)) return "the speed is missing (NaN)";
  return speed >= 1e-25 && speed <= 1e25
    ? undefined
    : `a speed must be positive (from 1e-25 to 1e25), not ${brief(speed)}`;
}

function spans(y: readonly number[], height: number): boolean {
  return y[0] <= SHORTFALL * height && y[y.length - 1] >= (1 - SHORTFALL) * height;
}

/** Two columns, y and the speed, from either wall to the other. A header may put the speed first. */
function placedProfile(path: string, table: Table, height: number): Samples {
  const yColumn = /^y\b/i.test(table.header?.[1] ?? "") ? 1 : 0;
  const [y, values] = [yColumn, 1 - yColumn].map((column) => [...columnOf(table, column).values]);
  const direction = y[0] > y[y.length - 1] ? -1 : 1;
  checkValues(table, (value, index) => {
    if (index % 2 !== yColumn) return checkSpeed(value);
    const inOrder = index < 2 ? Number.isFinite(value) : direction * (value - table.values[index - 2]) >= 0;
    return inOrder ? undefined : `y = ${brief(value)} is out of order`;
  });
  if (direction < 0) for (const list of [y, values]) list.reverse();
  if (spans(y, height)) return { columns: 1, values, y };
  throw fileError(
    path,
    `y runs from ${brief(y[0])} to ${brief(y[y.length - 1])}, and must cover the guide, 0 to ${brief(height)}`,
  );
}

/** The speed across a guide: a list from wall to wall, or two columns. */
export function readProfile(path: string, height: number): Samples {
  let table = readTable(path);
  if (table.header?.length !== 2 && "alternative" in table) {
    // Whole numbers that span the guide could be its y.
    const first = columnOf(table, 0).values;
    if (spans(first, height) || spans(first.toReversed(), height)) {
      if (!table.alternative?.values.some(checkSpeed)) throw ambiguous(table);
    } else table = table.alternative ?? table;
  }
  const rows = table.values.length / table.columns;
  if (table.columns === 2 && rows > 1) return placedProfile(path, table, height);
  if (table.columns > 1 && rows > 1) {
    throw fileError(
      path,
      `has ${table.columns} columns: a guide's profile is one list of speeds, or two columns, y and the speed`,
    );
  }
  checkValues(table, checkSpeed);
  return { columns: 1, values: table.values };
}

/** The speed over an open domain: rows from y = 0, and columns from x = 0. */
export function readSpeedGrid(path: string): Samples {
  const table = readTable(path);
  if (/^x\b[^,]*,y\b/i.test(table.header?.join() ?? "")) {
    throw fileError(
      path,
      "is a list of points with x and y: give a grid of speeds alone, with a row for each y",
    );
  }
  if (table.header?.length !== 2 && "alternative" in table) throw ambiguous(table);
  checkValues(table, checkSpeed);
  return { columns: table.columns, values: table.values };
}
