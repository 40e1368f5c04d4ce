/** Lets one run at a time use a folder. The lock of a killed run is taken over. */
import { readFile, rm, stat, utimes, writeFile } from "node:fs/promises";
import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { codeOf } from "../errors.js";
import { ifExists } from "./disk.js";

const HEARTBEAT_MS = 1000;
/** A process id alone proves little: it may be a zombie's, a new process's, or another machine's. */
const SILENCE_MS = 8000;

function isDead(owner: string): boolean {
  const [pid, host] = owner.split(" ");
  if (host !== hostname()) return false;
  try {
    process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return codeOf(error) === "ESRCH";
  }
}

/** Resolves, with the function that releases the lock, once any other holder is done. */
export async function lock(path: string, onWait: () => void): Promise<() => Promise<void>> {
  for (let tries = 0; ; tries++) {
    try {
      await writeFile(path, `${process.pid} ${hostname()}`, { flag: "wx" });
      break;
    } catch (error) {
      if (codeOf(error) !== "EEXIST") throw error;
    }
    const [owner, stats] = await Promise.all([ifExists(readFile(path, "utf8")), ifExists(stat(path))]);
    if (owner === undefined || !stats) continue;
    if (isDead(owner) || Math.abs(Date.now() - stats.mtimeMs) > SILENCE_MS) await rm(path, { force: true });
    else {
      if (tries === 0) onWait();
      await sleep(200);
    }
  }
  const heartbeat = setInterval(
    () => utimes(path, new Date(), new Date()).catch(() => {}),
    HEARTBEAT_MS,
  ).unref();
  return () => {
    clearInterval(heartbeat);
    return rm(path, { force: true });
  };
}
