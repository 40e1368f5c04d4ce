import { kernelBase64 } from "#built/kernel";

/** The functions of assembly/, where they are described. Addresses are in bytes. */
interface Functions {
  addChild(from: number, rows: number, count: number, own: number, panel: number, update: number): void;
  factorFront(
    panel: number,
    update: number,
    own: number,
    border: number,
    least: number,
    scratch: number,
  ): void;
  forwardFront(panel: number, own: number, border: number, x: number): void;
  backFront(panel: number, own: number, border: number, x: number): void;
}

export interface Kernel extends Functions {
  /** The module's memory. */
  readonly heap: Float64Array;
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
export function kernelWith(doubles: number): Kernel {
  const bytes = (): Uint8Array => Uint8Array.from(atob(kernelBase64), (character) => character.charCodeAt(0));
  instance ??= new WebAssembly.Instance(new WebAssembly.Module(bytes())).exports;
  const { memory, ...functions } = instance;
  try {
    memory.grow(Math.max(Math.ceil((8 * doubles - memory.buffer.byteLength) / PAGE), 0));
  } catch {
    throw new Error(
      `the factors need ${Math.ceil(doubles / 125e3)} MB, which cannot be had: use fewer cells`,
    );
  }
  return { heap: new Float64Array(memory.buffer), ...functions };
}
