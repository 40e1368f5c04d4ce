import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

/** The Python of the virtual environment .venvs/NAME, made from the requirements file if it is missing or stale. */
export function pythonFor(name: string, requirements: string): string {
  const folder = resolve(".venvs", name);
  const python = join(folder, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
  const stamp = join(folder, "requirements.txt");
  const wanted = readFileSync(requirements, "utf8");
  if (existsSync(python) && existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return python;

  console.error(`Installing ${name} in .venvs/${name}…`);
  const run = (program: string, ...args: string[]): unknown =>
    execFileSync(program, args, { stdio: ["ignore", 2, 2] });
  try {
    run(process.env.PYTHON ?? "python3", "-m", "venv", "--clear", folder);
    run(python, "-m", "pip", "install", "--quiet", "-r", requirements);
  } catch {
    throw new Error(
      `could not install ${requirements}: it needs Python 3.11 or later with venv, as python3 or in PYTHON`,
    );
  }
  writeFileSync(stamp, wanted);
  return python;
}
