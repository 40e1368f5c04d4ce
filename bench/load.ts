/** How soon a JSON sweep of 100,000 entries is told of its one fault, beside the same sweep without it. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inProcess, show } from "./measure.js";

const LATE = '"positive":[1,99002]';
const THIN = JSON.stringify({
  kind: "waveguide",
  k: 5,
  height: 1,
  cells: 16,
  source: { x: 0.5, y: 0.5 },
  speed: { regions: [{ y: [0.51, 0.52], value: 2 }] },
});

/** What to replace, by what, and what pmlsweep must then say. */
const SLIPS: Record<string, readonly [string, string, RegExp]> = {
  "a wrong value": [LATE, '"positive":[1,-2]', /intervals\[99000\]/],
  "a lost brace": [`${LATE}}`, LATE, /:99002:|:100001:/],
  "a key given twice": [LATE, `${LATE},${LATE}`, /:99002:.* given twice/],
  "a warning": ['{"name":"guide"', `{"name":"guide","problem":${THIN}`, /warning/],
};

export async function load(): Promise<void> {
  const entries = Array.from({ length: 1e5 }, (_, i) =>
    JSON.stringify({ name: `case ${i}`, negative: [-1000.5, -1], positive: [1, i + 2] }),
  );
  const last = '{"name":"guide","intervals":{"positive":[1,2]}}';
  const text = `{"m":8,"parts":[{"name":"grids","intervals":[\n${entries.join(",\n")}]},${last}]}`;
  const folder = mkdtempSync(join(tmpdir(), "pmlsweep-bench-"));
  const plan = (content: string) => {
    writeFileSync(join(folder, "sweep.json"), content);
    return inProcess(["dist/cli/main.js", "plan", join(folder, "sweep.json")], process.env, 2);
  };
  try {
    const sound = await plan(text);
    console.log(
      `Planning a JSON sweep of 100,000 entries: ${show(sound.seconds, "s")}, ${show(sound.megabytes, "MB")}`,
    );
    for (const [slip, [from, to, message]] of Object.entries(SLIPS)) {
      const { seconds, megabytes, stderr } = await plan(text.replace(from, to));
      if (!message.test(stderr)) throw new Error(`${slip} went unreported: ${stderr}`);
      console.log(
        `  with ${slip}: ${show(seconds, "s")}, ${show(megabytes, "MB")}: ${show(seconds / sound.seconds)} times the time`,
      );
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
