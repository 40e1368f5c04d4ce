import { printable } from "../../core/wording.js";
import type { Sweep } from "../sweep/sweep.js";
import type { ResultFile } from "./file.js";
import { tableOf } from "./table.js";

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
    add(results) {
      const { title, headings, rows, notes } = tableOf(results);
      return `\n## ${markdownText(title)}\n\n${markdownTable(headings, rows)}\n${notes.map(markdownText).join("\n\n")}\n`;
    },
    end: () => "",
  };
}
