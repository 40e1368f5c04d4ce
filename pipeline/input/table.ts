/** A file of numbers: delimited text, or .npy. */
import { type Fault, refuse } from "../../core/faults.js";
import { counted, quoted } from "../wording.js";
import { type CellRow, type Cells, splitCells } from "./cells.js";
import { readLiteral } from "./expression.js";
import { NPY_MAGIC, readNpy } from "./npy.js";
import { decode, fileError, readBytes } from "./text.js";

const MAX_BYTES = 120e6;
const MAX_VALUES = 4_200_000;
const MAX_FAULTS = 10;

export interface Table {
  /** 0 if the rows differ in length, which only a list may. */
  readonly columns: number;
  /** Row after row. */
  readonly values: readonly number[];
  readonly header?: readonly string[];
  /** The file, and where in it the value of this index stands. */
  place(index: number): string;
  /** Lines such as 1,5 are two columns, and are also this one column with decimal commas. */
  readonly alternative?: Table;
}

/** The text of a cell as a literal with a decimal point, or the reason why it is not one number. */
function literalOf(cell: string, commaIsDecimal: boolean): number | string {
  if (cell === "") return "the value is missing";
  const value = readLiteral((commaIsDecimal ? cell.replace(",", ".") : cell).replace(/(?<=[\d.])d/i, "e"));
  if (value === undefined || !Number.isFinite(value)) {
    const grouped = /^[+-]?\d{1,3}([.,' ]\d{3})+([.,]\d+)?$/.test(cell);
    return `${quoted(cell)} is not a number${grouped ? ": write it without thousands separators" : ""}`;
  }
  return value;
}

/** Commas inside cells are decimal, unless the file leaves room for them to be thousands separators. */
function checkDecimalMark(path: string, { delimiter, rows }: Cells): boolean {
  const find = (test: (cell: string) => boolean): { place: string; cell: string } | undefined => {
    const row = rows.find(({ cells }) => cells.some(test));
    return row && { place: `${path}:${row.line}`, cell: quoted(row.cells.find(test) ?? "") };
  };
  const isGrouping = (cell: string): boolean => /^[+-]?[1-9]\d{0,2},\d{3}$/.test(cell);
  const comma = find((cell) => /^[+-]?\d*,\d+([ed][+-]?\d+)?$/i.test(cell));
  if (!comma) return false;
  const point = find((cell) => /^[^,]*\d\.\d[^,]*$/.test(cell));
  if (point)
    throw fileError(
      point.place,
      `${point.cell} has a point and ${comma.cell} a comma: use one decimal mark, and no thousands separators`,
    );
  if (delimiter === ";" || find((cell) => cell.includes(",") && !isGrouping(cell))) return true;
  throw fileError(
    comma.place,
    `${comma.cell} may have a decimal comma or a thousands separator: write it with a point, or with neither`,
  );
}

function tableOf(path: string, cells: Cells, mayBeRagged: boolean): Table {
  const { rows, header } = cells;
  const commaIsDecimal = checkDecimalMark(path, cells);
  // Columns that are empty throughout, to the left of the table.
  const indent = rows.reduce(
    (least, row) =>
      Math.min(
        least,
        row.cells.findIndex((cell) => cell !== ""),
      ),
    Number.POSITIVE_INFINITY,
  );
  const width = ({ cells: row }: CellRow): number => row.length - indent;
  const usual = width(rows[rows.length > 2 && width(rows[1]) === width(rows[2]) ? 1 : 0]);
  const values: number[] = [];
  const starts: number[] = [];
  const faults: Fault[] = [];
  for (const row of rows) {
    starts.push(values.length);
    if (!mayBeRagged && width(row) !== usual) {
      faults.push({
        field: `${path}:${row.line}`,
        message: `the grid is ragged: this row has ${counted(width(row), "value")}, and others have ${usual}`,
      });
    }
    for (let column = indent; column < row.cells.length && faults.length < MAX_FAULTS; column++) {
      const value = literalOf(row.cells[column], commaIsDecimal);
      if (typeof value === "number") values.push(value);
      else {
        const hint =
          row === rows[0] && /\p{L}{4}/u.test(row.cells[column])
            ? " (if this line is a title, begin it with #)"
            : "";
        faults.push({ field: `${path}:${row.line}: column ${column + 1}`, message: value + hint });
      }
    }
    if (faults.length >= MAX_FAULTS) break;
    if (values.length > MAX_VALUES)
      throw fileError(path, `has over ${counted(MAX_VALUES, "value")}, which is the limit`);
  }
  refuse(faults);
  return {
    columns: rows.every((row) => width(row) === usual) ? usual : 0,
    values,
    header: header?.slice(indent),
    place(index) {
      const row = starts.findLastIndex((start) => start <= index);
      return `${path}:${rows[row].line}: column ${index - starts[row] + indent + 1}`;
    },
  };
}

export function readTable(path: string, { mayBeRagged = false } = {}): Table {
  const bytes = readBytes(path, MAX_BYTES);
  if (bytes.subarray(0, NPY_MAGIC.length).equals(NPY_MAGIC)) {
    const { columns, values } = readNpy(path, bytes, MAX_VALUES);
    const indices = (i: number): string =>
      columns > 1 ? `${Math.floor(i / columns)}, ${i % columns}` : String(i);
    return { columns, values, place: (index) => `${path}[${indices(index)}]` };
  }
  if (bytes.toString("latin1", 0, 4) === "PK\x03\x04")
    throw fileError(path, "is an .xlsx, .npz or other archive: save it as CSV or .npy");
  const cells = splitCells(decode(path, bytes));
  if (cells.rows.length === 0) throw fileError(path, "has no numbers");

  const isSplitNumber = (row: CellRow): boolean =>
    /^[+-]?\d+(,\d+([ed][+-]?\d+)?)?$/i.test(row.cells.join(","));
  const twofold =
    cells.delimiter === "," &&
    cells.rows.every(isSplitNumber) &&
    cells.rows.some((row) => row.cells.length === 2);
  if (!twofold) return tableOf(path, cells, mayBeRagged);
  const joined = cells.rows.map(({ line, cells: row }) => ({ line, cells: [row.join(",")] }));
  const asDecimals = (): Table => tableOf(path, { ...cells, rows: joined }, false);
  if (cells.rows.some((row) => row.cells.length === 1)) return asDecimals();
  return {
    ...tableOf(path, cells, false),
    get alternative() {
      return asDecimals();
    },
  };
}

/** Refuses the values that fail a check, each with its place. */
export function checkValues(table: Table, check: (value: number, index: number) => string | undefined): void {
  const faults: Fault[] = [];
  for (let index = 0; index < table.values.length && faults.length < MAX_FAULTS; index++) {
    const message = check(table.values[index], index);
    if (message) faults.push({ field: table.place(index), message });
  }
  refuse(faults);
}

export function ambiguous(table: Table): Error {
  return fileError(
    table.place(0),
    "the comma may part two columns or be a decimal comma: use decimal points, or ; between columns",
  );
}

export function columnOf(table: Table, column: number): Table {
  const { values, columns } = table;
  return {
    columns: 1,
    values: values.filter((_, at) => at % columns === column),
    place: (index) => table.place(index * columns + column),
  };
}
