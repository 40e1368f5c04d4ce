/** From delimited text to rows of cells, whatever separates them and whatever stands above them. */
import Papa from "papaparse";

export interface CellRow {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Cells {
  /** A space stands for any run of white space. */
  readonly delimiter: string;
  /** The last row of text above the numbers. */
  readonly header?: readonly string[];
  readonly rows: readonly CellRow[];
}

const NUMERIC = /^[+-]?([\d.,]*\d[\d.,]*([ed][+-]?\d+)?)$/i;
/** What a value looks like when it is mistyped or missing. Such a row is data, and is never skipped as a title. */
const LIKE_A_VALUE =
  /^([+-]?[.,]?\d[^\s\p{L}]*\p{L}?[^\s\p{L}]*|[+-]?inf(inity)?|nan|n\/?a|null|none|#.*|-+|\?)$/iu;

function delimiterOf(lines: readonly string[]): string {
  // Titles are prose, so the last lines of numbers decide.
  const sample = lines
    .filter((line) => /\d/.test(line) && !/\p{L}{4}/u.test(line))
    .slice(-20)
    .join("\n");
  const found = [";", "\t", "|"].find((delimiter) => sample.includes(delimiter));
  if (found) return found;
  const unquoted = sample.replace(/"[^"\n]*"/g, "0");
  return /\d +[-+.\d]/.test(unquoted) && !/, |,.*,\S*,/.test(unquoted.replace(/\d,\d+ +/g, "0 ")) ? " " : ",";
}

/** A title or a header begins with words; or with an empty corner, and then has only words. */
function isText({ cells }: CellRow, width: number): boolean {
  const filled = cells.filter((cell) => cell !== "");
  if (filled.every((cell) => !LIKE_A_VALUE.test(cell) && !NUMERIC.test(cell))) return true;
  if (/^\d{4}-\d\d-\d\d/.test(filled[0])) return true;
  return (
    !LIKE_A_VALUE.test(filled[0]) &&
    !NUMERIC.test(filled[0]) &&
    (filled.length !== width || /\p{L}{4}/u.test(filled[0]))
  );
}

export function splitCells(text: string): Cells {
  const declared = text.match(/^"?sep=(.)"?\n/i)?.[1];
  const lines = text
    .normalize("NFKC")
    .replace(/[−–]/g, "-")
    .split("\n")
    // Comments, a Markdown fence, and the brackets of a pasted list.
    .map((line) =>
      /^\s*(#(?!N\/A|\w+[!?])|%|\/\/|```|"?sep=)/i.test(line)
        ? ""
        : line.replace(/^\s*\[+|\]+[,;]?\s*$/g, ""),
    );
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
  return { delimiter, header: rows[first - 1]?.cells, rows: first < 0 ? [] : rows.slice(first) };
}
