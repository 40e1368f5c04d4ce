/** Quantities as messages give them. */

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
