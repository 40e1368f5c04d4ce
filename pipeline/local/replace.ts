/** Writing to a path that the user named, which may be a link or a device, or have a mode of its own. */
import { randomUUID } from "node:crypto";
import { createReadStream, existsSync, readlinkSync, realpathSync } from "node:fs";
import { chmod, chown, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";
import { codeOf } from "../errors.js";
import { ifExists, makeFolder, writingTo } from "./disk.js";

/** Where a write to `path` would land, with every link followed, even one to a file that does not exist yet. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (codeOf(error) !== "ENOENT" || dirname(path) === path) return resolve(path);
  }
  const folder = realPath(dirname(path));
  const own = join(folder, basename(path));
  try {
    const target = readlinkSync(own);
    // Not join, which would cancel a .. against a link.
    return realPath(isAbsolute(target) ? target : folder + sep + target);
  } catch {
    return own;
  }
}

/** Gives the file new content and keeps its links, mode and owner. If the content cannot be written, the old stays. */
export async function replaceFile(
  path: string,
  body: Uint8Array | string | AsyncIterable<Uint8Array>,
): Promise<void> {
  const old = await ifExists(stat(path));
  const isStream = /^\/(dev\/(std|fd\/)|proc\/)/.test(resolve(path));
  if (isStream || (old && !old.isFile())) return writeFile(path, body);
  const target = realPath(path);
  const draft = join(dirname(target), `.${randomUUID()}.tmp`);
  try {
    await writeFile(draft, "", { mode: old && 0o600 });
  } catch (error) {
    // A file may be writable in a folder that is not.
    if (old && codeOf(error) === "EACCES") return writeFile(target, body);
    throw error;
  }
  try {
    await writeFile(draft, body);
    if (old) {
      // Not every disk has owners and modes.
      await chown(draft, old.uid, old.gid).catch(() => {});
      await chmod(draft, old.mode).catch(() => {});
    }
    // A rename would part the file from its other hard links, and cannot replace one that is mounted.
    const renamed =
      (old?.nlink ?? 1) === 1 &&
      (await rename(draft, target).then(
        () => true,
        () => false,
      ));
    if (!renamed) await writeFile(target, createReadStream(draft));
  } finally {
    await rm(draft, { force: true });
  }
}

/** The same, into a folder that may have to be made. */
export function save(path: string, body: string | AsyncIterable<Uint8Array>): Promise<void> {
  return writingTo(path, async () => {
    if (!existsSync(path)) await makeFolder(dirname(realPath(path)));
    await replaceFile(path, body);
  });
}
