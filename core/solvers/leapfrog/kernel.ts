import { leapfrogBase64 } from "#built/leapfrog";

/** The functions of assembly/. */
interface Functions {
  stepDouble(plan: number): void;
  stepSingle(plan: number): void;
}

interface Exports extends Functions {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
}

// Node and browsers both have it, but TypeScript declares it only along with the DOM.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

const PAGE = 65536;

let instance: Exports | undefined;

/** One instance serves every solve: garbage collection is slow to free a large memory, and reuse bounds the peak. */
export function kernelWith(bytes: number): Functions & { readonly buffer: ArrayBuffer } {
  const code = (): Uint8Array =>
    Uint8Array.from(atob(leapfrogBase64), (character) => character.charCodeAt(0));
  instance ??= new WebAssembly.Instance(new WebAssembly.Module(code())).exports;
  const { memory, ...functions } = instance;
  try {
    memory.grow(Math.max(Math.ceil((bytes - memory.buffer.byteLength) / PAGE), 0));
  } catch {
    throw new Error(
      `the fields need ${Math.ceil(bytes / 1e6)} MB, which cannot be had: use fewer cells or steps`,
    );
  }
  return { buffer: memory.buffer, ...functions };
}
