/** A step of the build, which is skipped while the files that it read and wrote are as it left them. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

export interface Product {
  readonly inputs: readonly string[];
  /** The contents of each file to write, by its path. */
  readonly outputs: Readonly<Record<string, string | Uint8Array>>;
}

interface Receipt {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly digest: string;
}

const RECEIPTS = "dist/.built";

export function filesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name).replaceAll("\\", "/"))
    .sort();
}

/** The lock file stands for the packages' files. */
function digestOf(paths: readonly string[]): string {
  const hash = createHash("sha256");
  for (const path of ["package-lock.json", "tsconfig.json", ...filesIn("scripts/build"), ...paths])
    if (!path.includes("node_modules/") && existsSync(path)) hash.update(path).update(readFileSync(path));
  return hash.digest("hex");
}

export function write(path: string, contents: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents, { mode: contents.slice(0, 2) === "#!" ? 0o777 : 0o666 });
}

/** Empties dist/, unless steps made it. */
export function prepareFolder(): void {
  if (!existsSync(`${RECEIPTS}/.`)) rmSync("dist", { recursive: true, force: true });
}

/** Gives the files that the step read. */
export async function step(name: string, make: () => Promise<Product>): Promise<readonly string[]> {
  const path = `${RECEIPTS}/${name}.json`;
  const last: Receipt | undefined = existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined;
  if (last && last.digest === digestOf([...last.inputs, ...last.outputs])) return last.inputs;

  const started = Date.now();
  const product = await make();
  const [inputs, outputs] = [product.inputs, Object.keys(product.outputs)];
  for (const stale of last?.outputs ?? []) rmSync(stale, { force: true });
  for (const output of outputs) write(output, product.outputs[output]);
  const edited = inputs.some((input) => existsSync(input) && statSync(input).mtimeMs > started + 1);
  write(path, JSON.stringify({ inputs, outputs, digest: edited ? "" : digestOf([...inputs, ...outputs]) }));
  return inputs;
}
