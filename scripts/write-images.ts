/** Redraws the pictures in docs/images from the shipped sweeps' reports. */
import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { launchBrowser } from "./browser.js";

const browser = await launchBrowser();
for (const [sweep, part, image] of [
  ["compare", "#explorer .figures", "compare"],
  ["waveguide", "main", "report"],
]) {
  execFileSync(process.execPath, ["dist/cli/main.js", "run", `sweeps/${sweep}.yaml`], { stdio: "ignore" });
  const page = await browser.newPage({
    viewport: { width: 1150, height: 900 },
    deviceScaleFactor: part === "main" ? 1 : 1.5,
  });
  await page.goto(pathToFileURL(`results/${sweep}/report.html`).href);
  await page.waitForSelector('svg[aria-label="Phase of the field"]');
  await page.addStyleTag({
    content:
      part === "main" ? "#explorer { display: none }" : "figcaption button, .controls { display: none }",
  });
  await page.locator(part).screenshot({ path: `docs/images/${image}.png` });
}
await browser.close();
