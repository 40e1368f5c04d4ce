/** A sweep as its user wrote it: the file and those that it names, laid out so that a copy runs anywhere. */
import { readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, posix } from "node:path";
import { sha256 } from "../hash.js";
import type { Path } from "../jobs/paths.js";
import type { SweepDocument } from "./document.js";

export interface Source {
  /** What tells an edit of a sweep from another sweep: the file's real path, or words if it has none. */
  readonly origin: string;
  /** By their paths from the sweep file's folder, with "/". */
  readonly files: readonly { readonly name: string; readonly bytes: Uint8Array }[];
}

/** Whether a path stays within the folder that it starts from. */
export function isWithin(name: string): boolean {
  return !isAbsolute(name) && !name.split(/[/\\]/).includes("..");
}

function isFile(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
}

/** `fileAt` gives the place of a named file, and notes it for `source`. */
export function sourceOf(
  file: string,
  document: SweepDocument,
): { fileAt(path: Path, name: string): string; source(): Source } {
  const fields = new Map<string, Map<string, Path>>();
  const placeOf = (name: string): string => (isAbsolute(name) ? name : join(dirname(file), name));
  return {
    fileAt(path, typed) {
      const name = isAbsolute(typed) ? typed : posix.normalize(typed.replaceAll("\\", "/"));
      fields.set(name, (fields.get(name) ?? new Map()).set(path.join(), path));
      return placeOf(name);
    },
    source() {
      const taken = new Set([basename(file), ...fields.keys()].map((name) => name.toLowerCase()));
      const edits: [Path, string][] = [];
      // A file from outside the sweep's folder is copied into data/, and the sweep's copy names it there.
      const moved = (name: string, paths: Iterable<Path>): string => {
        for (let number = 1; ; number++) {
          const folder = number === 1 ? "data" : `data-${number}`;
          const copy = `${folder}/${basename(name)}`;
          if (taken.has(folder) || taken.has(copy.toLowerCase())) continue;
          taken.add(copy.toLowerCase());
          for (const path of paths) edits.push([path, copy]);
          return copy;
        }
      };
      // A pipe cannot be read twice.
      const named = [...fields]
        .filter(([name]) => isFile(placeOf(name)))
        .map(([name, paths]) => ({
          name: isWithin(name) ? name : moved(name, paths.values()),
          bytes: readFileSync(placeOf(name)),
        }));
      const bytes = document.edited(edits);
      let origin = `a pipe ${sha256(bytes)}`;
      try {
        if (isFile(file)) origin = realpathSync.native(file);
      } catch {
        // A shell's here-document is a file with no path.
      }
      return { origin, files: [{ name: basename(file), bytes }, ...named] };
    },
  };
}
