/** A CSV of cases: a line of keys, then a line for each case. What the keys mean is the caller's affair. */
import { counted, quoted } from "../../core/wording.js";
import { readNumber } from "../expression.js";
import { cellsOf, declaredDelimiter, linesOf } from "./cells.js";
import { decode, fileError } from "./text.js";

export interface CaseTable {
  readonly header: { readonly line: number; readonly names: readonly string[] };
  /** A cell for each name. An empty one is "". */
  readonly rows: readonly { readonly line: number; readonly cells: readonly string[] }[];
  /** A cell as a number, by the file's decimal mark. @throws Error with the cause. */
  number(cell: string): number;
}

const DECIMAL_COMMA = /^[+-]?\d*,\d+(e[+-]?\d+)?$/i;

/** 1,500 is one and a half, or fifteen hundred; so is 1.500. */
function mayBeGrouped(cell: string, mark: string): boolean {
  return new RegExp(`^[+-]?[1-9]\\d{0,2}[${mark}]\\d{3}$`).test(cell);
}

function numberReader(cells: readonly string[], delimiter: string): CaseTable["number"] {
  const comma = cells.find(
    (cell) => DECIMAL_COMMA.test(cell) && (delimiter === ";" || !mayBeGrouped(cell, ",")),
  );
  const point = cells.find((cell) => /^[+-]?\d*\.\d+(e[+-]?\d+)?$/i.test(cell));
  return (cell) => {
    if (!DECIMAL_COMMA.test(cell)) return readNumber(cell);
    if (comma && !point) return readNumber(cell.replace(",", "."));
    throw new Error(
      point
        ? `${quoted(cell)} has a comma and ${quoted(point)} a point: use one decimal mark, and no thousands separators`
        : `${quoted(cell)} may have a decimal comma or a thousands separator: write it with a point, or with neither`,
    );
  };
}

export function readCaseTable(name: string, bytes: Uint8Array): CaseTable {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3)
    throw fileError(name, "is an .xlsx or other archive: save it as CSV");
  const text = decode(name, bytes);
  const isContent = (line: string): boolean =>
    !/^\s*("?sep=|"?#(?!N\/A|[A-Z/0]+[!?])|```|[\s,;|"]*$)/i.test(line);
  const lines = [...linesOf(text)].filter((line) => isContent(line.text));
  if (lines.length < 2) throw fileError(name, "needs a line of keys, and a line for each case");
  // Keys have no separators in them, so the header shows the file's. A title, with a cell or none, comes before it.
  const marks = [";", "\t", "|", ","];
  const delimiterIn = (line: string): string | undefined => marks.find((mark) => line.includes(mark));
  const first = lines.findIndex(
    (_, i) => i === lines.length - 1 || /(^|[;\t|, ])\s*"?\s*[-+−.]?\d/.test(lines[i + 1].text),
  );
  const start = first === lines.length - 1 ? 0 : first;
  const isSpaced = /\S +\S/.test(lines[start].text);
  const delimiter = declaredDelimiter(text) ?? delimiterIn(lines[start].text) ?? (isSpaced ? " " : "\n");
  const [head, ...all] = lines
    .slice(start)
    .map(({ line, text: each }) => ({ line, cells: cellsOf(each, delimiter) }));
  // A line above the header is dropped only if it cannot be a header or a case itself.
  const doubtful = lines
    .slice(0, start)
    .find((line) => head.cells.length < 2 || cellsOf(line.text, delimiter).filter(Boolean).length > 1);
  if (doubtful)
    throw fileError(`${name}:${doubtful.line}`, "may be a title or the keys: begin a title with #");

  const width = head.cells.findLastIndex(Boolean) + 1;
  for (const { line, cells } of all) {
    if (cells.length >= width && cells.findLastIndex(Boolean) < width) continue;
    throw fileError(
      `${name}:${line}`,
      `this row has ${counted(cells.length, "cell")}, and the header has ${counted(width, "key")}`,
    );
  }
  // An empty column has no heading, and nor have the row numbers that pandas and R write.
  const isNumbering = (i: number): boolean =>
    i === 0 && [0, 1].some((from) => all.every(({ cells }, row) => cells[0] === `${row + from}`));
  const kept = [...Array(width).keys()].filter(
    (i) => head.cells[i] || !(isNumbering(i) || all.every(({ cells }) => !cells[i])),
  );
  const rows = all.map(({ line, cells }) => ({ line, cells: kept.map((i) => cells[i]) }));
  return {
    header: { line: head.line, names: kept.map((i) => head.cells[i]) },
    rows,
    number: numberReader(
      rows.flatMap(({ cells }) => cells),
      delimiter,
    ),
  };
}
