// Installs and builds whatever is missing or stale. It is JavaScript because it runs before any compiler exists.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const SOURCES = ["core", "pipeline", "functions", "infra", "cli", "scripts", "package.json", "tsconfig.json"];

function digest(paths) {
  const hash = createHash("sha256");
  const add = (path) => {
    if (statSync(path).isFile()) hash.update(path).update(readFileSync(path));
    else for (const name of readdirSync(path).sort()) add(join(path, name));
  };
  paths.filter(existsSync).forEach(add);
  return hash.digest("hex");
}

/** Runs `command` unless `stamp` shows that it has succeeded on these very inputs. */
function refresh(stamp, inputs, message, command) {
  const current = digest(inputs);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === current) return;
  if (command) {
    console.error(message);
    // Standard output is kept for the results of whatever runs next.
    const { status } = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] });
    if (status !== 0) process.exit(status ?? 1);
  }
  writeFileSync(stamp, current);
}

// As npm's `prepare` step this follows an install, which must not start another.
const install =
  process.argv.includes("--installed") && existsSync("node_modules/tsx")
    ? undefined
    : "npm ci --include=dev --ignore-scripts --no-audit --no-fund --global=false --dry-run=false";
refresh("node_modules/.installed", ["package-lock.json"], "Installing dependencies…", install);
refresh("dist/.built", SOURCES, "Building…", `"${process.execPath}" --import tsx scripts/build.ts`);
