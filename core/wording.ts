/** Quantities as messages give them. */
import { Decimal } from "decimal.js";

export const ABSENT = "-";

/** Three digits, and two or more in the exponent so that columns line up. */
export function scientific(value: number | string | null | undefined): string {
  if (value === null || value === undefined) return ABSENT;
  const text = (typeof value === "string" ? new Decimal(value) : value).toExponential(2);
  return text.length === 7 ? `${text.slice(0, 6)}0${text[6]}` : text;
}

export function counted(count: number, noun: string): string {
  // The first toLocaleString takes as long as starting Node.
  const figure = String(count).replace(/\B(?=(\d{3})+$)/g, ",");
  return `${figure} ${noun}${count === 1 ? "" : "s"}`;
}

export function duration(seconds: number): string {
  if (seconds < 0.1) return "0.1 s";
  if (seconds < 10) return `${seconds.toFixed(1)} s`;
  if (seconds < 120) return `${Math.round(seconds)} s`;
  return seconds < 7200 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

export function size(bytes: number): string {
  const [unit, scale] = bytes >= 1e9 ? ["GB", 1e9] : bytes >= 1e6 ? ["MB", 1e6] : ["kB", 1e3];
  return `${Number((bytes / scale).toPrecision(3))} ${unit}`;
}

/** Users' text on one line, with no character that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/gu, " ");
}

/** Users' text in a message: quoted, and cut short. */
export function quoted(text: string): string {
  return `"${printable(text.length > 60 ? `${text.slice(0, 57)}...` : text)}"`;
}

/** Users' text in XML or HTML, as content or as an attribute's value. */
export function markupText(text: string): string {
  return printable(text)
    .replace(/[\ufffe\uffff]/g, " ")
    .replace(/[&<>"']/g, (symbol) => `&#${symbol.charCodeAt(0)};`);
}

/** Lines of cells, padded into columns. A heading that is in `leftAligned` heads a column of text. */
export function columns(lines: readonly (readonly string[])[], leftAligned: readonly string[] = []): string {
  const widths = lines[0].map((_, i) => lines.reduce((width, line) => Math.max(width, line[i].length), 0));
  const pad = (cell: string, i: number): string =>
    leftAligned.includes(lines[0][i]) ? cell.padEnd(widths[i]) : cell.padStart(widths[i]);
  return lines.map((line) => printable(line.map(pad).join("  ")).trimEnd()).join("\n");
}
