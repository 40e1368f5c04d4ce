/** The one place where users' files become text. */
import { readFileSync, statSync } from "node:fs";
import { InputError } from "../../core/faults.js";
import { codeOf, messageOf } from "../errors.js";
import { size } from "../wording.js";

const CAUSES: Record<string, string> = {
  ENOENT: "no such file",
  ENOTDIR: "no such file",
  EISDIR: "is a folder, not a file",
  EACCES: "cannot be read: permission denied",
};

export function fileError(place: string, message: string): InputError {
  return new InputError([{ field: place, message }]);
}

function unreadable(path: string, error: unknown): InputError {
  return fileError(path, CAUSES[codeOf(error) ?? ""] ?? messageOf(error));
}

export function readBytes(path: string, limit: number): Buffer {
  let bytes: number;
  try {
    const stats = statSync(path);
    if (stats.isCharacterDevice()) throw new Error("is a device, not a file");
    const data = stats.size <= limit ? readFileSync(path) : undefined;
    if (data && data.length <= limit) return data;
    bytes = data?.length ?? stats.size;
  } catch (error) {
    throw unreadable(path, error);
  }
  throw fileError(path, `is ${size(bytes)}, and the limit is ${size(limit)}`);
}

/** UTF-16 shows by its byte-order mark, or by the zero half of its first character. */
function encodingOf([a, b]: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  if ((a === 0xff && b === 0xfe) || (a !== 0 && b === 0)) return "utf-16le";
  return (a === 0xfe && b === 0xff) || (a === 0 && b !== 0) ? "utf-16be" : "utf-8";
}

/**
 * Text with plain line ends and spaces. Bytes of a legacy code page become U+FFFD: they do no harm in a comment
 * or a title, and are refused where they are part of a value.
 */
export function decode(path: string, bytes: Uint8Array): string {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  if (text.includes("\0")) throw fileError(path, "is not a text file in UTF-8 or UTF-16: save it as UTF-8");
  return text
    .replace(/\r+\n|\r/g, "\n")
    .replace(/[\u00a0\u2009\u202f]/g, " ")
    .replace(/[\u200b\ufeff]/g, "")
    .replace(/\p{Cc}+$/u, "\n");
}
