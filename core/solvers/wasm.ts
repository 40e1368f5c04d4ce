import { once } from "./once.js";

interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

// Node and browsers both have it, but TypeScript declares it only along with the DOM.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports?: object) => { exports: unknown };
  Memory: new (size: { initial: number }) => Memory;
};

const PAGE = 65536;

/** The exports of a module that the build has compiled from an assembly/ folder. */
export function instantiate<Functions>(
  base64: string,
  imports?: object,
): Functions & { readonly memory: unknown } {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), imports).exports as Functions & {
    memory: unknown;
  };
}

/**
 * Every solver works in this one memory, one solve at a time. It cannot shrink, and garbage collection is slow to free
 * a large one, so sharing is what bounds a process by its largest solve.
 */
const shared = once(() => new WebAssembly.Memory({ initial: 0 }));

/** Gives a solver's functions, with a heap of at least so many bytes. `refusal` is for megabytes that cannot be had. */
export function solverOf<Functions>(
  base64: string,
  refusal: (megabytes: number) => string,
): (bytes: number) => Functions & { readonly heap: ArrayBuffer } {
  const functions = once(() => instantiate<Functions>(base64, { env: { memory: shared() } }));
  return (bytes) => {
    try {
      shared().grow(Math.max(Math.ceil((bytes - shared().buffer.byteLength) / PAGE), 0));
    } catch {
      throw new Error(refusal(Math.ceil(bytes / 1e6)));
    }
    return { ...functions(), heap: shared().buffer };
  };
}
