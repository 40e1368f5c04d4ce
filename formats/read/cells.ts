/** From text to lines, and from a line to cells. Nothing here knows what a cell means. */
import Papa from "papaparse";

export interface Line {
  /** From 1. */
  readonly line: number;
  readonly text: string;
}

/** The lines that are not blank, one at a time: a file may have millions. */
export function* linesOf(text: string): Generator<Line> {
  for (let start = 0, line = 1; start < text.length; line++) {
    let end = text[start] === "\n" ? start : text.indexOf("\n", start);
    if (end < 0) end = text.length;
    const content = text.slice(start, end);
    if (content.trim() !== "") yield { line, text: content };
    start = end + 1;
  }
}

/** Excel's note of the separator, as the first line. */
export function declaredDelimiter(text: string): string | undefined {
  return text.match(/^"?sep=(.)"?\n/i)?.[1];
}

/** What separates the cells of these rows. A space stands for any run of white space. */
export function delimiterOf(rows: readonly string[]): string {
  const sample = rows.map((row) => row.slice(0, 1000).replace(/"[^"]*("|$)/g, "0")).join("\n");
  const found = [";", "\t", "|"].find((delimiter) => sample.includes(delimiter));
  if (found) return found;
  // Between spaced values, a comma with digits on both sides is a decimal one.
  const commas = /, |,\S*,|,[^\d\s]|[^\d\s],\D|\.\d*,|,\d*\./.test(sample);
  return !commas && /\S +[-+.\d]|\d +\S/.test(sample) ? " " : ",";
}

/** A line's cells, trimmed and without their quotes; `limit` of them at most. */
export function cellsOf(text: string, delimiter: string, limit?: number): string[] {
  const spaced = delimiter === " ";
  if (text.includes('"')) {
    const tight = spaced ? text.trim().replace(/\s+/g, " ") : text.split('"').map(withoutPadding).join('"');
    return Papa.parse<string[]>(tight, { delimiter }).data[0].map((cell) => cell.trim());
  }
  if (spaced) return text.trim().split(/\s+/, limit);
  return text.includes(delimiter) ? text.split(delimiter, limit).map((cell) => cell.trim()) : [text.trim()];
}

/** Of the parts between quotes, the even ones are outside them. Tabs stay, since they may be the delimiter. */
function withoutPadding(part: string, index: number): string {
  return index % 2 ? part : part.replace(/^ +|(?<! ) +$/g, "");
}
