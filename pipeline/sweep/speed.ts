import type { z } from "zod";
import { InputError } from "../../core/faults.js";
import { checkOrder } from "../../core/layer/limits.js";
import { checkSpeed, type SpeedFile } from "../../formats/read/speed-file.js";
import { MAX_BYTES } from "../../formats/read/table.js";
import { sha256 } from "../hash.js";
import { readBytes } from "../local/read.js";
import type { Context } from "./context.js";
import type { Path } from "./document.js";
import type * as schema from "./schema.js";
import type { Speed } from "./sweep.js";

type Written = z.output<typeof schema.speed>;
type Reader = (name: string, bytes: Uint8Array) => SpeedFile;

/** The domain that a speed is for. A guide has no extent in x. */
export interface Extent {
  readonly x?: number;
  readonly y: number;
}

function fromFile(
  name: string,
  read: Reader,
  path: Path,
  { fileAt, media, notes, report }: Context,
): Speed | undefined {
  try {
    const found = fileAt(path, name);
    const { samples, summary } = read(found, readBytes(found, MAX_BYTES));
    notes.add(summary);
    // Of the numbers, not the bytes: saving the file another way keeps its shards.
    const file = sha256(JSON.stringify(samples));
    media[file] = samples;
    return { file };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const { field, message } of error.faults) report(path, `${field}: ${message}`);
    return undefined;
  }
}

/** The speed, or undefined once its faults are reported. */
export function checkedSpeed(
  written: Written = 1,
  extent: Extent,
  read: Reader,
  path: Path,
  context: Context,
): Speed | undefined {
  if (typeof written === "string") return fromFile(written, read, path, context);
  let sound = true;
  const expect = (place: Path, cause: string | undefined): void => {
    if (cause) context.report([...path, ...place], cause);
    sound &&= !cause;
  };
  const {
    file,
    background = 1,
    regions = [],
  } = typeof written === "number" ? { background: written } : written;
  if (file !== undefined) {
    expect(["file"], Object.keys(written).length > 1 ? "cannot go with background or regions" : undefined);
    return fromFile(file, read, [...path, "file"], context);
  }
  expect(["background"].slice(typeof written === "number" ? 1 : 0), checkSpeed(background));
  regions.forEach((region, index) => {
    expect(["regions", index, "value"], checkSpeed(region.value));
    for (const axis of ["x", "y"] as const) {
      const [span, size] = [region[axis], extent[axis]];
      if (!span) continue;
      const outside =
        size !== undefined && (span[1] < 0 || span[0] > size) ? "lies wholly outside the domain" : undefined;
      expect(
        ["regions", index, axis],
        size === undefined ? "a guide's speed can vary with y only" : (checkOrder(...span) ?? outside),
      );
    }
  });
  return sound ? { background, regions } : undefined;
}
