/** What pmlsweep last wrote in a result folder: a line "HASH  NAME" for each file, and one that names their sweep. */
import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { lstat, readFile } from "node:fs/promises";
import { join } from "node:path";
import { isWithin } from "../sweep/source.js";
import { ifExists, writeAtomically } from "./disk.js";

export const STATE = ".pmlsweep";

export interface Entry {
  readonly name: string;
  readonly hash: string;
}

export interface Ledger {
  /** The sweep file's path from the folder, or words for a sweep that has none. A ledger may lack it. */
  readonly origin?: string;
  readonly entries: readonly Entry[];
}

const oneLine = (name: string): string => name.replace(/[%\n]/g, encodeURIComponent);
const restored = (line: string): string => line.replace(/%25|%0A/g, decodeURIComponent);

export async function readLedger(dir: string): Promise<Ledger> {
  const text = (await ifExists(readFile(join(dir, STATE, "ledger"), "utf8"))) ?? "";
  const lines = [...text.matchAll(/(\w+) {2}([^\n]*)\n/g)].map(([, hash, name]) => ({
    hash,
    name: restored(name),
  }));
  return {
    origin: lines.find(({ hash }) => hash === "from")?.name,
    entries: lines.filter(({ hash, name }) => hash !== "from" && isWithin(name)),
  };
}

export function writeLedger(dir: string, { origin, entries }: Ledger, scratch: string): Promise<void> {
  const lines = origin === undefined ? entries : [{ hash: "from", name: origin }, ...entries];
  const text = lines.map(({ hash, name }) => `${hash}  ${oneLine(name)}\n`).join("");
  return writeAtomically(join(dir, STATE, "ledger"), text, scratch);
}

/** Whether the folder has a file of this name, with a content that one of the entries gives it. */
export async function isIntact(dir: string, name: string, entries: readonly Entry[]): Promise<boolean> {
  const path = join(dir, name);
  if (!(await lstat(path).catch(() => undefined))?.isFile()) return false;
  const content = createHash("sha256");
  for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 20 })) content.update(chunk);
  const hash = content.digest("hex");
  return entries.some((entry) => entry.name === name && entry.hash === hash);
}
