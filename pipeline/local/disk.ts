import { randomUUID } from "node:crypto";
import { mkdir, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { codeOf, EnvironmentError, isNetworkError } from "../errors.js";

const NO_ROOM = "free some space, then run the same command: finished shards are kept";
const ELSEWHERE = "choose another place";

const CAUSES: Record<string, string> = {
  ENOSPC: `the disk is full: ${NO_ROOM}`,
  EDQUOT: `the disk quota is used up: ${NO_ROOM}`,
  EFBIG: `a file is larger than the disk or a ulimit allows: ${ELSEWHERE}`,
  EACCES: `permission denied: ${ELSEWHERE}`,
  EPERM: `permission denied: ${ELSEWHERE}`,
  EROFS: `the disk is read-only: ${ELSEWHERE}`,
  ENOTDIR: `part of that path is a file, not a folder: ${ELSEWHERE}`,
  EEXIST: `that is a file, not a folder: ${ELSEWHERE}`,
  EISDIR: `that is a folder: ${ELSEWHERE}`,
  ELOOP: `its links lead in a circle: ${ELSEWHERE}`,
  ENOENT: `there is no such folder: ${ELSEWHERE}`,
};

/** Runs `work`, and turns a failure of the disk into an error that says what to do. */
export async function writingTo<T>(place: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    // A socket's errors have a system call too, and are not the disk's.
    if (!(error instanceof Error && "syscall" in error) || isNetworkError(error)) throw error;
    throw new EnvironmentError(`cannot write to ${place}: ${CAUSES[codeOf(error) ?? ""] ?? error.message}`);
  }
}

/** The result of `work`, or undefined if the file that it wants does not exist. */
export async function ifExists<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (codeOf(error) === "ENOENT") return undefined;
    throw error;
  }
}

/** `mkdir -p`. Node's own recursion never ends under /proc, where a parent exists and a child cannot. */
export async function makeFolder(path: string): Promise<void> {
  const make = (): Promise<void> =>
    mkdir(path).catch((error) => {
      if (codeOf(error) !== "EEXIST") throw error;
    });
  await make().catch(async (error) => {
    if (codeOf(error) !== "ENOENT" || dirname(path) === path) throw error;
    await makeFolder(dirname(path));
    await make();
  });
}

/** Writes in `scratch`, on the same disk, and renames: a reader sees all of it or none. */
export async function writeAtomically(
  path: string,
  body: Uint8Array | string | AsyncIterable<Uint8Array | string>,
  scratch: string,
): Promise<void> {
  const temporary = join(scratch, `.${randomUUID()}.tmp`);
  try {
    await makeFolder(dirname(path));
    await writeFile(temporary, body);
    await rename(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => {});
    throw error;
  }
}
