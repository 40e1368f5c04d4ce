import { columns, printable } from "../core/wording.js";
import { regressionsOf, sentence } from "../pipeline/check/finding.js";
import { episodesOf, readVerdicts } from "../pipeline/cloud/history.js";
import { wholeNumber } from "./options.js";
import { cloudCommand, onStack, type StackOptions } from "./stack.js";

const DAY = 86_400_000;

function history(options: StackOptions & { last: number }): Promise<void> {
  return onStack(options, async ({ bucket }) => {
    const verdicts = await readVerdicts(bucket);
    if (verdicts.length === 0) return console.log("No night has a verdict yet.");
    const shown = verdicts.slice(-options.last);
    const lines = shown.flatMap((verdict, index) => {
      const { night, passed, rows, codeHash, run } = verdict;
      const skipped = index > 0 ? (Date.parse(night) - Date.parse(shown[index - 1].night)) / DAY - 1 : 0;
      const line = [
        night,
        passed ? "pass" : "REGRESSION",
        String(rows),
        String(regressionsOf(verdict).length),
        codeHash,
        run,
      ];
      return skipped > 0 ? [[`(${skipped} more)`, "no verdict", "", "", "", ""], line] : [line];
    });
    console.log(
      columns(
        [["night", "verdict", "rows", "regressions", "code", "run"], ...lines],
        ["night", "verdict", "code", "run"],
      ),
    );

    const { night: latest } = verdicts[verdicts.length - 1];
    if (Date.now() - Date.parse(latest) >= 2 * DAY) console.log(`There has been no verdict since ${latest}.`);

    for (const { finding, began, lastGood, ended } of episodesOf(verdicts)) {
      if (ended && ended.night <= shown[0].night) continue;
      const change =
        lastGood?.codeHash === began.codeHash ? "with the same code" : `with code ${lastGood?.codeHash}`;
      const before = lastGood ? ` (last good on ${lastGood.night}, ${change})` : "";
      const after = ended
        ? `${ended.cases.includes(finding.case) ? "passed again" : "was removed"} on ${ended.night}`
        : "still fails";
      console.log(
        `\n${printable(`${finding.case} first went wrong on ${began.night}${before}, and ${after}.`)}`,
      );
      console.log(`  ${printable(sentence(finding))}`);
    }
  });
}

export const historyCommand = cloudCommand("history")
  .description("show the nightly verdicts, and when each case first went wrong")
  .option("--last <count>", "how many nights to show", wholeNumber, 30)
  .action(history);
