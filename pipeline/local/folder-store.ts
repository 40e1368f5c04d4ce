import { readdir, readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { codeOf } from "../errors.js";
import type { Store } from "../store.js";
import { ifExists, writeAtomically } from "./disk.js";

export function folderStore(root: string, scratch: string): Store {
  return {
    get: (key) =>
      ifExists(readFile(join(root, key))).catch((error) => {
        // What cannot be read back is as good as damaged.
        if (codeOf(error) === "EISDIR" || codeOf(error) === "EIO") return Buffer.alloc(0);
        throw error;
      }),
    put: (key, body) => writeAtomically(join(root, key), body, scratch),
    remove: (key) => rm(join(root, key), { force: true, recursive: true }),
    async *list(prefix) {
      yield* ((await ifExists(readdir(join(root, prefix)))) ?? []).sort();
    },
  };
}
