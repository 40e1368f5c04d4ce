/**
 * A script can write a sweep of 100,000 entries, which JSON.parse reads many times faster than a YAML parser, in a
 * fraction of the memory. Undefined unless the text is JSON that YAML would read alike and without complaint.
 */
export function readPlainJson(text: string): object | undefined {
  let keys = 0;
  let plain = true;
  try {
    const data = JSON.parse(text, function (this: unknown, key, value) {
      if (!Array.isArray(this)) keys++;
      if (/^(name|file)$/i.test(key) && typeof value !== "string") plain = false;
      return value;
    });
    // JSON.parse drops a repeated key without a word. The reviver also counted the root.
    const written = text.replace(/"(?:[^"\\]|\\.)*"/g, "").split(":").length;
    return plain && keys === written && typeof data === "object" && data !== null ? data : undefined;
  } catch {
    return undefined;
  }
}
