import { readFileSync, statSync } from "node:fs";
import { messageOf } from "../../core/faults.js";
import { fileError, tooLarge } from "../../formats/read/text.js";
import { codeOf } from "../errors.js";

const CAUSES: Record<string, string> = {
  ENOENT: "no such file",
  ENOTDIR: "no such file",
  EISDIR: "is a folder, not a file",
  EACCES: "cannot be read: permission denied",
};

export function readBytes(path: string, limit: number): Buffer {
  let bytes: number;
  try {
    const stats = statSync(path);
    if (stats.isCharacterDevice()) throw new Error("is a device, not a file");
    const data = stats.size <= limit ? readFileSync(path) : undefined;
    if (data && data.length <= limit) return data;
    bytes = data?.length ?? stats.size;
  } catch (error) {
    throw fileError(path, CAUSES[codeOf(error) ?? ""] ?? messageOf(error));
  }
  throw tooLarge(path, bytes, limit);
}
