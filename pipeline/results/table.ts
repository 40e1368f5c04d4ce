/** A case's convergence table as text cells, for the terminal, Markdown and LaTeX to lay out. */
import { ABSENT, scientific } from "../../core/wording.js";
import type { OkResult } from "../jobs/row.js";
import type { CaseTable } from "./file.js";
import type { CaseSummary } from "./summary.js";

export const FLOOR_MARK = "*";

export interface Table {
  readonly title: string;
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** Sentences to go under the table. They may quote users' text. */
  readonly notes: readonly string[];
}

function marked(value: number | string | null | undefined, atFloor = false): string {
  return scientific(value) + (atFloor && value !== null ? FLOOR_MARK : "");
}

export function rateText(rate: number | null): string {
  return rate === null ? ABSENT : rate.toFixed(3);
}

type Column = readonly [heading: string, cell: (row: OkResult) => string];

const COLUMNS: readonly Column[] = [
  ["m1", ({ m1 }) => String(m1 ?? ABSENT)],
  ["m2", ({ m2 }) => String(m2 ?? ABSENT)],
  ["lower bound", ({ lowerBound }) => scientific(lowerBound)],
  ["error", ({ error, atFloor }) => marked(error, atFloor)],
  ["upper bound", ({ upperBound }) => scientific(upperBound)],
  ["domain error", ({ validation }) => marked(validation?.domainError, validation?.atFloor)],
  ["exact error", ({ validation }) => marked(validation?.exactError, validation?.atFloor)],
];

function rateNote({ predictedRate, fittedRate, validationRate }: CaseSummary): string[] {
  const rates = (
    [
      ["predicted", predictedRate],
      ["fitted", fittedRate],
      ["in the solve", validationRate],
    ] as const
  ).flatMap(([label, rate]) => (rate === null ? [] : [`${label} ${rateText(rate)}`]));
  return rates.length > 0 ? [`Rate: ${rates.join(", ")}.`] : [];
}

function tabulate({ summary, results }: CaseTable): Table {
  const cells = results.map((row) =>
    COLUMNS.map(([heading, cell]) =>
      row.status === "ok" ? cell(row) : heading === "error" ? "failed" : ABSENT,
    ),
  );
  const used = COLUMNS.map((_, column) => column).filter((column) =>
    cells.some((row) => row[column] !== ABSENT),
  );
  const notes = rateNote(summary);
  if (summary.covered === false) notes.push("The intervals do not cover the problem's spectrum.");
  if (summary.warning) notes.push(`Warning: ${summary.warning}.`);
  if (results.some((row) => row.status === "ok" && (row.atFloor || row.validation?.atFloor))) {
    notes.push(`Entries marked ${FLOOR_MARK} are at the float64 floor, and are left out of the fits.`);
  }
  for (const row of results) if (row.status === "failed") notes.push(`m = ${row.m} failed: ${row.message}`);
  return {
    title: summary.case,
    headings: ["m", ...used.map((column) => COLUMNS[column][0])],
    rows: results.map(({ m }, i) => [String(m), ...used.map((column) => cells[i][column])]),
    notes,
  };
}

// Each file asks for the same case in turn.
let last: { of: CaseTable; table: Table } | undefined;

export function tableOf(results: CaseTable): Table {
  if (last?.of !== results) last = { of: results, table: tabulate(results) };
  return last.table;
}
