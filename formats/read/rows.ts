/** From pieces of text to numbers, in one pass that keeps no text but that of a few faults. */
import { quoted } from "../../core/wording.js";
import type { Piece } from "./brackets.js";
import { cellsOf, delimiterOf } from "./cells.js";
import { ABSENT, complexOf, NUMBER_LIKE, realOf } from "./literal.js";
import { mayBeGrouped } from "./spreadsheet.js";
import { MAX_FAULTS, MAX_VALUES, tooMany } from "./table.js";
import { fileError } from "./text.js";

/** The first rows show the delimiter. */
const SAMPLE = 40;
const MAX_FLAWS = 10_000;

export interface Rows {
  readonly delimiter: string;
  readonly firstRow: string;
  /** Each row's cells, to the last that is filled. NaN where one is no number. */
  readonly values: number[];
  readonly imaginary?: number[];
  /** Where each row starts in `values`, and where the last ends. */
  readonly starts: Int32Array;
  /** Each row's cells, the empty ones at its end included. */
  readonly spans: Int32Array;
  /** The text of each column's first cells that are no numbers, by their index. */
  readonly flaws: Map<number, string>;
  /** For the columns with such cells: whether one is a word, and whether one is meant as a value. */
  readonly flawed: { count: number; hasWord: boolean; hasValue: boolean }[];
  /** The cells written as whole numbers: whether the first is, how many are, and how many of them begin a line. */
  readonly wholes: { readonly first: boolean; readonly count: number; readonly leading: number };
  /** Whether every row of several cells could be one number: 1,5 with a decimal comma, or 1,500.5 in thousands. */
  readonly maybe: { readonly decimal: boolean; readonly grouped: boolean };
  /** The first number with a point, if semicolons part the cells and every such point could group thousands. */
  readonly pointed?: { readonly line: number; readonly cell: string };
  /** The line of the value of this index, and its column there. */
  at(index: number): [line: number, column: number];
}

/** Commas inside cells are decimal, unless the file leaves room for them to be thousands separators. */
function decimalMarks(name: string, delimiter: string) {
  type Seen = { place: string; cell: string };
  let [comma, point]: (Seen | undefined)[] = [];
  let isCertain = delimiter === ";";
  let mayGroup = delimiter === ";";
  let pointed: Rows["pointed"];
  return {
    /** The value of a cell that is no number as it stands. */
    withComma(cell: string, line: number): number {
      const value = cell.includes(".") ? Number.NaN : realOf(cell.replace(",", "."));
      if (Number.isNaN(value)) return value;
      comma ??= { place: `${name}:${line}`, cell: quoted(cell) };
      isCertain ||= !mayBeGrouped(cell);
      return value;
    },
    see(cell: string, line: number): void {
      if (!point && cell.includes(".")) point = { place: `${name}:${line}`, cell: quoted(cell) };
      if (!mayGroup || !cell.includes(".")) return;
      mayGroup = mayBeGrouped(cell);
      pointed = mayGroup ? (pointed ?? { line, cell }) : undefined;
    },
    pointed: (): Rows["pointed"] => pointed,
    check(): void {
      if (comma && point)
        throw fileError(
          point.place,
          `${point.cell} has a point and ${comma.cell} a comma: use one decimal mark, and no thousands separators`,
        );
      if (comma && !isCertain)
        throw fileError(
          comma.place,
          `${comma.cell} may have a decimal comma or a thousands separator: write it with a point, or with neither`,
        );
    },
  };
}

/** `length` is the text's, which bounds the number of rows. */
export function readRows(name: string, pieces: Generator<Piece>, length: number, given?: string): Rows {
  const sample: Piece[] = [];
  for (let next = pieces.next(); !next.done; next = pieces.next())
    if (sample.push(next.value) === SAMPLE) break;
  const delimiter = given ?? delimiterOf(sample.map(({ text }) => text));
  const marks = decimalMarks(name, delimiter);
  const values: number[] = [];
  const [starts, spans, lines, lineStarts] = [0, 0, 0, 0].map(
    () => new Int32Array(Math.min(length, MAX_VALUES) + 1),
  );
  let [rows, pieceCount] = [0, 0];
  let imaginary: number[] | undefined;
  const flaws = new Map<number, string>();
  const flawed: Rows["flawed"] = [];
  const wholes = { first: false, count: 0, leading: 0 };
  const maybe = { decimal: delimiter === ",", grouped: true };

  const addOther = (cell: string, line: number, column: number): void => {
    const parts = complexOf(cell);
    const value = parts ? parts[0] : marks.withComma(cell, line);
    if (parts) {
      imaginary ??= [];
      while (imaginary.length < values.length) imaginary.push(0);
      imaginary.push(parts[1]);
    } else if (Number.isNaN(value) && cell !== "" && column < MAX_FLAWS) {
      const seen = flawed[column] ?? { count: 0, hasWord: false, hasValue: false };
      flawed[column] = seen;
      if (seen.count++ < MAX_FAULTS) flaws.set(values.length, cell);
      if (ABSENT.test(cell) || (NUMBER_LIKE.test(cell) && !/\p{L}{2}/u.test(cell))) seen.hasValue = true;
      else seen.hasWord = true;
    }
    values.push(value);
  };

  const add = ({ line, text, continues }: Piece): void => {
    const cells = cellsOf(text, delimiter, MAX_VALUES + 2);
    let width = cells.length;
    while (width > 0 && cells[width - 1] === "") width--;
    // A row of delimiters is a blank one, but "" alone is how pandas writes a gap in a list.
    if (width === 0 && (cells.length > 1 || values.length === 0)) return;
    width ||= 1;
    if (values.length + width > MAX_VALUES) throw tooMany(name);
    if (cells.length > 1) {
      maybe.decimal &&= /^[+-]?\d+,\d+([ed][+-]?\d+)?$/i.test(text.trim());
      maybe.grouped &&= /^[+-]?[1-9]\d{0,2}([, ]\d{3}){1,9}([.,]\d+)?$/.test(text.trim());
    }
    if (continues && rows > 0) maybe.decimal = maybe.grouped = false;
    else starts[rows++] = values.length;
    spans[rows - 1] += cells.length;
    lines[pieceCount] = line;
    lineStarts[pieceCount++] = values.length;
    for (let column = 0; column < width; column++) {
      const cell = cells[column];
      const value = realOf(cell);
      if (Number.isNaN(value)) {
        addOther(cell, line, values.length - starts[rows - 1]);
        continue;
      }
      if (Number.isInteger(value) && /^[+-]?\d+$/.test(cell)) {
        wholes.first ||= values.length === 0;
        wholes.count++;
        if (column === 0) wholes.leading++;
      } else marks.see(cell, line);
      values.push(value);
    }
  };

  sample.forEach(add);
  for (const piece of pieces) add(piece);
  if (values.length === 0) throw fileError(name, "has no numbers");
  marks.check();
  starts[rows] = values.length;
  while (imaginary && imaginary.length < values.length) imaginary.push(0);
  const at = (index: number): [number, number] => {
    const piece = lineStarts.subarray(0, pieceCount).findLastIndex((start) => start <= index);
    return [lines[piece], index - lineStarts[piece] + 1];
  };
  return {
    delimiter,
    firstRow: sample[0].text,
    values,
    imaginary,
    starts: starts.subarray(0, rows + 1),
    spans: spans.subarray(0, rows),
    flaws,
    flawed,
    wholes,
    maybe,
    pointed: marks.pointed(),
    at,
  };
}
