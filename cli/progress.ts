import type { Observer } from "../pipeline/progress.js";
import { counted, duration, printable } from "../pipeline/wording.js";

/** Progress on standard error: one line that is redrawn on a terminal, and a new line now and then in a log. */
export function terminalObserver(): Observer {
  const { stderr } = process;
  const interval = stderr.isTTY ? 100 : 2000;
  let start: { time: number; fraction: number } | undefined;
  let shown = { time: 0, jobs: -1 };
  const erase = stderr.isTTY ? "\r\x1b[K" : "";
  return {
    notice: (message) => void stderr.write(`${erase}${printable(message)}\n`),
    progress(done, jobs, fraction) {
      const time = performance.now();
      if (!start) {
        start = { time, fraction };
        shown = { time, jobs: done };
      }
      if (done === shown.jobs || (done < jobs && time - shown.time < interval)) return;
      shown = { time, jobs: done };
      const elapsed = (time - start.time) / 1000;
      const left = (elapsed * (1 - fraction)) / (fraction - start.fraction);
      const pace =
        done === jobs
          ? `in ${duration(elapsed)}`
          : `(${Math.floor(100 * fraction)}%), ${duration(left)} left`;
      const end = stderr.isTTY && done < jobs ? "" : "\n";
      stderr.write(`${erase}${done.toLocaleString("en-US")} of ${counted(jobs, "job")} ${pace}${end}`);
    },
  };
}
