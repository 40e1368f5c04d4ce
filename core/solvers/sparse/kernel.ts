import { kernelBase64 } from "#built/kernel";

/** The functions of assembly/, where they are described. Addresses are in bytes. */
interface Functions {
  useBoard(width: number, size: number, at: number): void;
  factorOdd(least: number): void;
  forwardOdd(x: number): void;
  backOdd(x: number): void;
  addEntries(nodes: number, own: number, count: number, panel: number): void;
  clear(at: number, size: number): void;
  addChild(
    child: number,
    border: number,
    count: number,
    nodes: number,
    own: number,
    panel: number,
    update: number,
    rows: number,
  ): void;
  factorFront(
    panel: number,
    update: number,
    own: number,
    border: number,
    least: number,
    scratch: number,
  ): void;
  forwardFront(panel: number, nodes: number, own: number, count: number, x: number, local: number): void;
  backFront(panel: number, nodes: number, own: number, count: number, x: number, local: number): void;
}

export interface Kernel extends Functions {
  readonly heap: ArrayBuffer;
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
export function kernelWith(size: number): Kernel {
  const bytes = (): Uint8Array => Uint8Array.from(atob(kernelBase64), (character) => character.charCodeAt(0));
  instance ??= new WebAssembly.Instance(new WebAssembly.Module(bytes())).exports;
  const { memory, ...functions } = instance;
  try {
    memory.grow(Math.max(Math.ceil((size - memory.buffer.byteLength) / PAGE), 0));
  } catch {
    throw new Error(`the factors need ${Math.ceil(size / 1e6)} MB, which cannot be had: use fewer cells`);
  }
  return { heap: memory.buffer, ...functions };
}
