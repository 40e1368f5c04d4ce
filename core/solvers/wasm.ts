export interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

// Node and browsers both have it, but TypeScript declares it only along with the DOM.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: unknown };
};

const PAGE = 65536;

/** The exports of a module that the build has compiled from an assembly/ folder. */
export function instantiate<Functions>(base64: string): Functions & { readonly memory: Memory } {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as Functions & { memory: Memory };
}

/** Whether the memory now has room for this many bytes. */
export function makeRoom(memory: Memory, bytes: number): boolean {
  try {
    memory.grow(Math.max(Math.ceil((bytes - memory.buffer.byteLength) / PAGE), 0));
    return true;
  } catch {
    return false;
  }
}
