import { type Handover, preamble } from "./handover.js";

export function jsonExport({ grid, arrays, origin, command }: Handover): string {
  const named = Object.fromEntries(arrays.map(({ name, values }) => [name, values]));
  return `${JSON.stringify({ ...grid, ...named, origin, command })}\n`;
}

/** A line for each complex number. Lines that begin with # are comments. */
export function csvExport(layer: Handover): string {
  const comments = [
    ...preamble(layer),
    `step = ${layer.grid.step}`,
    ...(layer.origin === undefined ? [] : [`origin = ${layer.origin}`]),
  ];
  // A cell that begins after a separator could be taken for a formula, so a space follows each such separator.
  const inert = (line: string): string =>
    `# ${line.replace(/([,;])(?=[=@"]|[+-](?![\d.]+(e[+-]?\d+)?([, ]|$)))/gi, "$1 ")}`;
  const rows = layer.arrays.flatMap(({ name, values }) =>
    values.map(([re, im], j) => `${name},${j},${re},${im}`),
  );
  return `${[...comments.map(inert), "array,index,re,im", ...rows].join("\n")}\n`;
}
