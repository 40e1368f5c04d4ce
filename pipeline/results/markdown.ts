import { printable } from "../../core/wording.js";
import type { Sweep } from "../sweep/sweep.js";
import type { ResultFile } from "./file.js";

export function markdownText(text: string): string {
  return printable(text).replace(/[\\`*_[\]<>|#&~$]|:(?=\/\/|\w+:)|(?<=www)\./g, "\\$&");
}

/** Cells must be escaped already. */
export function markdownTable(
  headings: readonly string[],
  rows: readonly (readonly string[])[],
  align = "--:",
): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |\n`;
  return line(headings) + line(headings.map(() => align)) + rows.map(line).join("");
}

export function markdownFile({ name }: Sweep): ResultFile {
  return {
    head: `# ${markdownText(name)}\n`,
    table({ title, headings, rows: plain, parameters, notes }) {
      const rows = plain.map((row) => row.map((cell, i) => (i < parameters ? markdownText(cell) : cell)));
      return `\n## ${markdownText(title)}\n\n${markdownTable(headings.map(markdownText), rows)}\n${notes.map(markdownText).join("\n\n")}\n`;
    },
    end: () => "",
  };
}
