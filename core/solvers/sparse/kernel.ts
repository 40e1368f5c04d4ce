import { kernelBase64 } from "#built/kernel";
import { once } from "../once.js";
import { instantiate, makeRoom } from "../wasm.js";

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

/** One instance serves every solve: garbage collection is slow to free a large memory, and reuse bounds the peak. */
const instance = once(() => instantiate<Functions>(kernelBase64));

export function kernelWith(size: number): Kernel {
  const { memory, ...functions } = instance();
  if (makeRoom(memory, size)) return { heap: memory.buffer, ...functions };
  throw new Error(`the factors need ${Math.ceil(size / 1e6)} MB, which cannot be had: use fewer cells`);
}
