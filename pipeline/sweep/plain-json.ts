/**
 * A script can write a sweep of 100,000 entries, which JSON.parse reads many times faster than a YAML parser, in a
 * fraction of the memory.
 */

/** A string, with its colon if it is a key. */
const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"\s*:?/g;
/** A name such as 1.10 or true is text, as typed. */
const BARE_NAME = /([{,]\s*" *(?:name|file) *"\s*:\s*)(-?\d[\d.e+-]*|true|false)/gi;

function keysIn(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  const children = Array.isArray(value) ? value : Object.values(value);
  return children.reduce((sum, child) => sum + keysIn(child), children === value ? 0 : children.length);
}

/** Undefined unless the text is a JSON list or mapping that YAML would read without complaint. */
export function readPlainJson(text: string): object | undefined {
  try {
    const data = JSON.parse(text.replace(BARE_NAME, '$1"$2"'));
    // JSON.parse drops a repeated key without a word.
    let written = 0;
    for (STRING.lastIndex = 0; STRING.test(text); ) if (text[STRING.lastIndex - 1] === ":") written++;
    return typeof data === "object" && data !== null && keysIn(data) === written ? data : undefined;
  } catch {
    return undefined;
  }
}
