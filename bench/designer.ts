/** From opening the designer to its first drawing, against a page that draws one line. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launchBrowser } from "../scripts/browser.js";
import { median, show } from "./measure.js";

export async function designer(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "pmlsweep-bench-"));
  const [path, bare] = ["designer.html", "bare.html"].map((name) => join(folder, name));
  execFileSync(process.execPath, ["dist/cli/main.js", "designer", "--out", path], { stdio: "pipe" });
  writeFileSync(bare, '<svg aria-label="Error against thickness"><line x2="9" y2="9"/></svg>');
  const browser = await launchBrowser();
  const milliseconds = async (file: string): Promise<number> => {
    const page = await browser.newPage();
    const begun = performance.now();
    await page.goto(pathToFileURL(file).href);
    await page.waitForSelector('svg[aria-label="Error against thickness"]', { state: "attached" });
    const time = performance.now() - begun;
    await page.close();
    return time;
  };
  const [ours, others]: number[][] = [[], []];
  for (let repeat = 0; repeat < 7; repeat++) {
    ours.push(await milliseconds(path));
    others.push(await milliseconds(bare));
  }
  await browser.close();
  console.log(
    `The designer: ${show(statSync(path).size / 1e3, "kB")}, first drawn in ${show(median(ours), "ms")}, ${show(median(ours) / median(others))} times the ${show(median(others), "ms")} of a page with one line`,
  );
  rmSync(folder, { recursive: true });
}
