/**
 * The folder that --out names. All but the result files lives in its .pmlsweep, where a ledger holds the hashes of
 * the files that were written. Nothing is replaced unless the ledger knows its content.
 */
import { createHash, type Hash } from "node:crypto";
import { createReadStream, existsSync } from "node:fs";
import { type FileHandle, lstat, open, readFile, rename, rm } from "node:fs/promises";
import { join, parse } from "node:path";
import { fileError } from "../input/text.js";
import { RESULT_NAMES } from "../results/file.js";
import type { Destination } from "../store.js";
import { ifExists, makeFolder, writeAtomically, writingTo } from "./disk.js";
import { lock } from "./lock.js";

export interface OutFolder {
  /** The hidden folder, and the one within it for unfinished files. */
  readonly state: string;
  readonly scratch: string;
  destination(): Destination;
}

type Notify = (message: string) => void;

async function hashOf(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 20 })) hash.update(chunk);
  return hash.digest("hex");
}

/** A result file that someone has edited is theirs now: it gets a new name. */
async function setAsideIfChanged(path: string, ledger: string, notify: Notify): Promise<void> {
  const stats = await ifExists(lstat(path));
  if (!stats || (stats.isFile() && ledger.includes(await hashOf(path)))) return;
  const { dir, name, ext } = parse(path);
  let copy = 1;
  const aside = (): string => join(dir, `${name}.edited-${copy}${ext}`);
  while (existsSync(aside())) copy++;
  await rename(path, aside());
  notify(`${path} is not as pmlsweep left it, and is kept as ${aside()}.`);
}

function folderDestination(dir: string, state: string, scratch: string, notify: Notify): Destination {
  const files: { name: string; handle: FileHandle; hash: Hash }[] = [];
  const ledgerPath = join(state, "ledger");
  return {
    async open(name) {
      const file = { name, handle: await open(join(scratch, name), "w"), hash: createHash("sha256") };
      files.push(file);
      return {
        write(text) {
          const bytes = typeof text === "string" ? Buffer.from(text) : text;
          file.hash.update(bytes);
          return file.handle.writeFile(bytes);
        },
      };
    },
    async commit() {
      for (const { handle } of files) await handle.close();
      const old = (await ifExists(readFile(ledgerPath, "utf8"))) ?? "";
      const current = files.map(({ name, hash }) => `${hash.digest("hex")}  ${name}\n`).join("");
      // While the files change over the ledger knows both sets, so a kill at any point leaves none unknown.
      await writeAtomically(ledgerPath, old + current, scratch);
      for (const { name } of files) await setAsideIfChanged(join(dir, name), old + current, notify);
      await rm(join(dir, files[files.length - 1].name), { force: true });
      for (const { name } of files) await rename(join(scratch, name), join(dir, name));
      await writeAtomically(ledgerPath, current, scratch);
    },
    async discard() {
      for (const { name, handle } of files) {
        await handle.close();
        await rm(join(scratch, name), { force: true });
      }
    },
  };
}

/** Refuses a folder where the results would replace files that pmlsweep did not write. */
export async function checkOutFolder(dir: string): Promise<void> {
  const exists = (name: string): Promise<unknown> => lstat(join(dir, name)).catch(() => undefined);
  if (await exists(".pmlsweep")) return;
  for (const name of RESULT_NAMES) {
    if (!(await exists(name))) continue;
    throw fileError(
      "--out",
      `${join(dir, name)} exists, and pmlsweep did not write it there: move it, or choose another folder`,
    );
  }
}

export async function withOutFolder<T>(
  dir: string,
  notify: Notify,
  work: (folder: OutFolder) => Promise<T>,
): Promise<T> {
  await checkOutFolder(dir);
  return writingTo(dir, async () => {
    const state = join(dir, ".pmlsweep");
    const scratch = join(state, "scratch");
    await makeFolder(state);
    const release = await lock(join(state, "lock"), () =>
      notify(`Waiting for another run to finish with ${dir}.`),
    );
    try {
      await rm(scratch, { recursive: true, force: true });
      await makeFolder(scratch);
      return await work({
        state,
        scratch,
        destination: () => folderDestination(dir, state, scratch, notify),
      });
    } finally {
      await release();
    }
  });
}
