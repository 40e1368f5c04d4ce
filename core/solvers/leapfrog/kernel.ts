import { leapfrogBase64 } from "#built/leapfrog";
import { once } from "../once.js";
import { instantiate, makeRoom } from "../wasm.js";

/** The functions of assembly/. */
interface Functions {
  stepDouble(plan: number): void;
  stepSingle(plan: number): void;
}

/** One instance serves every solve: garbage collection is slow to free a large memory, and reuse bounds the peak. */
const instance = once(() => instantiate<Functions>(leapfrogBase64));

export function kernelWith(bytes: number): Functions & { readonly buffer: ArrayBuffer } {
  const { memory, ...functions } = instance();
  if (makeRoom(memory, bytes)) return { buffer: memory.buffer, ...functions };
  throw new Error(
    `the fields need ${Math.ceil(bytes / 1e6)} MB, which cannot be had: use fewer cells or steps`,
  );
}
