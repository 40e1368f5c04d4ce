/** From delimited text to rows of cells, whatever separates them and whatever stands above them. */
import Papa from "papaparse";

export interface CellRow {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Cells {
  /** A space stands for any run of white space. */
  readonly delimiter: string;
  /** The row of text that names the columns. */
  readonly header?: readonly string[];
  readonly rows: readonly CellRow[];
}

const NUMERIC = /^[+-]?([\d.,]*\d[\d.,]*([ed][+-]?\d+)?)$/i;
/** What a value looks like when it is mistyped, or has a word before it. Such a row is never skipped as a title. */
const MISTYPED = /^([(~<>$'+-]*[.,]?\d[^\s\p{L}]*\p{L}?[^\s\p{L}]*|[\p{L}.]+ ?(-\d+|[+-]?\d+[.,]\d)\S*)$/u;
/** What programs write for a value that they lack. */
const ABSENT = /^([+-]?inf(inity)?|nan|n\/?a|null|none|#.*|-+|\?)$/i;
/** A comment, but not a spreadsheet's error such as #DIV/0!; a Markdown fence; or Excel's note of the separator. */
const IGNORED = /^\s*(#(?!N\/A|[A-Z][A-Z/0]+[!?])|%|\/\/|```|"?[sS]ep=)/;

function delimiterOf(lines: readonly string[]): string {
  // Titles are prose, so the last lines that have numbers decide.
  const last = lines.filter((line) => /\d/.test(line)).slice(-20);
  const plain = last.filter((line) => !/\p{L}{4}/u.test(line));
  const sample = (plain.length > 0 ? plain : last.slice(-1)).join("\n");
  const found = [";", "\t", "|"].find((delimiter) => sample.includes(delimiter));
  if (found) return found;
  const unquoted = sample.replace(/"[^"\n]*"/g, "0");
  return /\d +[-+.\d]/.test(unquoted) && !/, |,.*,\S*,/.test(unquoted.replace(/\d,\d+ +/g, "0 ")) ? " " : ",";
}

function isValue(cell: string): boolean {
  return NUMERIC.test(cell) || MISTYPED.test(cell);
}

/** A title or a header has no values; or, if it is not as wide as the table, begins with a word or a date. */
function isText({ cells }: CellRow, width: number): boolean {
  const filled = cells.filter((cell) => cell !== "");
  if (filled.every((cell) => ABSENT.test(cell))) return false;
  if (filled.at(-1)?.endsWith("*") && /^\d/.test(filled[0])) return false; // MATLAB's common factor, as in 1.0e+03 *
  if (!filled.some(isValue) || /^\d{4}-\d\d-\d\d/.test(filled[0])) return true;
  return cells.length !== width && !isValue(filled[0]) && !ABSENT.test(filled[0]);
}

/** Leaves out the headed columns that hold remarks: words, and not one number. */
function withoutRemarks(header: readonly string[], rows: readonly CellRow[]): Pick<Cells, "header" | "rows"> {
  const isRemark = header.map((_, column) => {
    const cellOf = ({ cells }: CellRow): string => cells[column] ?? "";
    return !rows.some((row) => isValue(cellOf(row)) || ABSENT.test(cellOf(row))) && rows.some(cellOf);
  });
  if (!isRemark.includes(true)) return { header, rows };
  const kept = (cells: readonly string[]): string[] => cells.filter((_, column) => !isRemark[column]);
  return { header: kept(header), rows: rows.map(({ line, cells }) => ({ line, cells: kept(cells) })) };
}

export function splitCells(text: string): Cells {
  const declared = text.match(/^"?sep=(.)"?\n/i)?.[1];
  const lines = text
    .normalize("NFKC")
    .replace(/[−–]/g, "-")
    .split("\n")
    // A pasted list has brackets.
    .map((line) => (IGNORED.test(line) ? "" : line.replace(/^\s*\[+|\]+[,;]?\s*$/g, "")));
  const delimiter = declared ?? delimiterOf(lines);
  const split = (line: string): string[] => {
    if (delimiter === " ") return line.trim().split(/\s+/);
    return line.includes('"')
      ? Papa.parse<string[]>(line.replace(/\s*"\s*/g, '"'), { delimiter }).data[0]
      : line.split(delimiter);
  };

  const rows: CellRow[] = [];
  lines.forEach((line, index) => {
    const cells = split(line).map((cell) => cell.trim());
    while (cells.at(-1) === "") cells.pop();
    if (cells.length > 0) rows.push({ line: index + 1, cells });
  });
  const width = rows.at(-1)?.cells.length ?? 0;
  const first = rows.findIndex((row) => !isText(row, width));
  if (first <= 0) return { delimiter, rows: first < 0 ? [] : rows };
  const header = (
    rows.slice(0, first).find(({ cells }) => cells.length >= Math.max(width, 2)) ?? rows[first - 1]
  ).cells;
  return { delimiter, ...withoutRemarks(header, rows.slice(first)) };
}
