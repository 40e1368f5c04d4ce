import { columns, scientific } from "../../core/wording.js";
import type { Handover } from "./handover.js";

export function textExport({ grid, headline, arrays, origin }: Handover): string {
  const interval = (ends: readonly number[] | null): string[] => (ends ? [`[${ends.join(", ")}]`] : []);
  const facts = [
    headline,
    `Intervals: ${[...interval(grid.negative), ...interval(grid.positive)].join(" and ")}`,
    `Step: ${grid.step}${grid.step === 0 ? " (a continuous interior)" : ""}`,
  ];
  if (grid.m1 !== null) facts.push(`Roots: ${grid.m1} negative, ${grid.m2} positive`);
  if (grid.rho !== null)
    facts.push(
      `Theorem: rate ${grid.rho.toFixed(3)}, error from ${scientific(grid.lowerBound)} to ${scientific(grid.upperBound)}`,
    );
  if (origin !== undefined) facts.push(`Axis: the interior's node 0 is unknown ${origin}`);

  const tables = arrays.map(({ name, values }) => {
    const rows = values.map(([re, im], j) => [
      String(j),
      ...[re, im].map((part) => (typeof part === "number" ? part.toExponential(16) : part)),
    ]);
    return columns([[name, "re", "im"], ...rows]);
  });
  return `${[facts.join("\n"), ...tables].join("\n\n")}\n`;
}
