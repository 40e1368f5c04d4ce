/**
 * A script can write a sweep of 100,000 entries, which JSON.parse reads many times faster than a YAML parser, in a
 * fraction of the memory.
 */

const STRING = /"(?:[^"\\]|\\.)*"/g;
/** A name such as 1.10 or true is text, as typed. */
const BARE_NAME = /([{,]\s*" *(?:name|file) *"\s*:\s*)(-?\d[\d.e+-]*|true|false)/gi;

function keysIn(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  const children = Object.values(value);
  return children.reduce((sum, child) => sum + keysIn(child), Array.isArray(value) ? 0 : children.length);
}

/** Undefined unless the text is a JSON list or mapping that YAML would read without complaint. */
export function readPlainJson(text: string): object | undefined {
  try {
    const data = JSON.parse(text.replace(BARE_NAME, '$1"$2"'));
    // JSON.parse drops a repeated key without a word.
    const written = text.replace(STRING, "").replace(/[^:]+/g, "").length;
    return typeof data === "object" && data !== null && keysIn(data) === written ? data : undefined;
  } catch {
    return undefined;
  }
}
