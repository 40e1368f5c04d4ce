/** Whole local runs of the command, and their report. */
import { statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launchBrowser } from "../scripts/browser.js";
import { inProcess, median, show } from "./measure.js";
import { withGridSweep } from "./problems.js";

export async function sweep(): Promise<void> {
  const run = (jobs: number) =>
    withGridSweep(jobs, (file, out) =>
      inProcess(["dist/cli/main.js", "run", file, "--out", out, "--threads", "2"]),
    );
  const [small, large] = [await run(1e5), await run(1e6)];
  console.log(
    `100,000 grid jobs on two threads: ${show(small.seconds, "s")}, ${show(small.megabytes, "MB")}`,
  );
  console.log(
    `  1,000,000: ${show(large.seconds, "s")}, ${show(large.megabytes, "MB")}: ${show(large.seconds / small.seconds)} times the time`,
  );
}

export function report(): Promise<void> {
  return withGridSweep(1e5, async (file, out) => {
    await inProcess(["dist/cli/main.js", "run", file, "--out", out]);
    const path = join(out, "report.html");
    const browser = await launchBrowser();
    const times: number[] = [];
    for (let repeat = 0; repeat < 5; repeat++) {
      const page = await browser.newPage();
      const start = performance.now();
      await page.goto(pathToFileURL(path).href);
      await page.waitForSelector('svg[aria-label="Grid points"]');
      times.push(performance.now() - start);
      await page.close();
    }
    await browser.close();
    console.log(
      `The report of 100,000 rows: ${show(statSync(path).size / 1e6, "MB")}, with every plot drawn in ${show(median(times), "ms")}`,
    );
  });
}
