/** The sparse solver's kernel, from AssemblyScript to WebAssembly. */
import { dirname } from "node:path";
import { filesIn } from "./step.js";

const OPTIONS =
  "--optimizeLevel 3 --enable simd --runtime stub --noAssert --use abort= --runPasses inlining-optimizing";

export async function compileKernel(): Promise<{ inputs: string[]; base64: string }> {
  const [entry] = filesIn("core").filter((path) => path.endsWith("/assembly/index.ts"));
  // The compiler takes longer to load than most builds do to run.
  const { default: asc } = await import("assemblyscript/asc");
  let base64 = "";
  const { error, stderr } = await asc.main([entry, "--outFile", "kernel.wasm", ...OPTIONS.split(" ")], {
    writeFile: (_, contents) => {
      base64 = Buffer.from(contents).toString("base64");
    },
  });
  if (error) throw new Error(String(stderr));
  return { inputs: filesIn(dirname(entry)), base64 };
}
