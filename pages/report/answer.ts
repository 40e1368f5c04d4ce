/** The top of the page: what went wrong, and each case's rates and fewest points. */

import { ABSENT, counted, scientific } from "../../core/wording.js";
import type { ReportCase, ReportData } from "../../pipeline/report/data.js";
import { TOLERANCES } from "../../pipeline/results/summary.js";
import { rateText } from "../../pipeline/results/table.js";
import { element, link } from "../dom.js";

const PAGE = 16;

function flagsOf({ failures, covered, warning }: ReportCase): HTMLElement[] {
  const flag = (text: string, className = "flag"): HTMLElement => element("span", { className }, text);
  return [
    ...failures
      .slice(0, 3)
      .map(({ m, message }) =>
        flag(`Failed${m[0] === null ? "" : ` at m = ${m.join(", ")}`}: ${message}`, "flag failed"),
      ),
    ...(failures.length > 3 ? [flag("Failed in other ways too: see table.md", "flag failed")] : []),
    ...(covered === false ? [flag("Spectrum not covered")] : []),
    ...(warning ? [flag(`Warning: ${warning}`)] : []),
  ];
}

export function alerts({ counts, troubled }: ReportData): HTMLElement[] {
  const notices: [count: number, text: string, kind: string][] = [
    [
      counts.failed,
      `${counted(counts.failed, "job")} failed, in ${counted(troubled.failed, "case")}.`,
      "failed",
    ],
    [counts.missing, `The run is unfinished, and lacks ${counted(counts.missing, "job")}.`, "failed"],
    [
      troubled.uncovered,
      `In ${counted(troubled.uncovered, "case")} the intervals do not cover the problem's spectrum, so the layer's error does not bound the solve's.`,
      "",
    ],
    [troubled.warned, `In ${counted(troubled.warned, "case")} the two solves model different problems.`, ""],
  ];
  return notices
    .filter(([count]) => count > 0)
    .map(([, text, kind]) => element("p", { className: `alert ${kind}`, role: "alert" }, text));
}

type Group = readonly [title: string, headings: readonly string[], cells: (item: ReportCase) => string[]];

/** Cases of several m have rates. A case of one row has only that row. */
function groupsOf(solved: boolean, converging: boolean): Group[] {
  const solve = solved ? ["solve"] : [];
  if (!converging) {
    return [
      ["Layer", ["points"], ({ ok: [row] }) => [String(row ? row[0] / 2 : ABSENT)]],
      ["Error", ["layer", ...solve], ({ ok: [row] }) => [row?.[1], row?.[5] ?? row?.[4]].map(scientific)],
    ];
  }
  return [
    [
      "Rate",
      ["predicted", "fitted", ...solve],
      (item) => [item.predictedRate, item.fittedRate, item.validationRate].map(rateText),
    ],
    [
      "Fewest points for",
      TOLERANCES,
      ({ points }) => TOLERANCES.map((each) => String(points[each] ?? ABSENT)),
    ],
  ];
}

export function answerSection(data: ReportData, choose: (item: ReportCase) => void): HTMLElement {
  const solved = data.cases.some(({ spec }) => spec.problem);
  const converging = data.counts.cases < data.counts.jobs;
  const groups = groupsOf(solved, converging);
  const heading = (text: string, more = {}): HTMLElement => element("th", { scope: "col", ...more }, text);
  const head = element(
    "thead",
    {},
    element(
      "tr",
      {},
      heading("Case", { rowSpan: 2 }),
      ...groups.map(([title, { length }]) => heading(title, { colSpan: length })),
    ),
    element("tr", {}, ...groups.flatMap(([, headings]) => headings.map((text) => heading(text)))),
  );
  const row = (item: ReportCase): HTMLElement => {
    const flags = flagsOf(item);
    const cells = groups.flatMap(([, { length }, of]) => of(item).slice(0, length));
    const name = element(
      "td",
      {},
      link(item.case, () => choose(item)),
      ...flags,
    );
    return element(
      "tr",
      { className: flags.length > 0 ? "troubled" : "" },
      name,
      ...cells.map((text) => element("td", {}, text)),
    );
  };

  // On more than one page, trouble comes first.
  const rank = (item: ReportCase): number =>
    item.failed > 0 ? 0 : item.covered === false || item.warning ? 1 : 2;
  const paged = data.cases.length > PAGE;
  const ordered = paged ? data.cases.toSorted((a, b) => rank(a) - rank(b)) : data.cases;
  const body = element("tbody");
  const filter = element("input", {
    type: "search",
    placeholder: "Filter by name",
    ariaLabel: "Filter by name",
    oninput: () => show(PAGE),
  });
  const more = element("span");
  const show = (count: number): void => {
    const matching = ordered.filter((item) => item.case.toLowerCase().includes(filter.value.toLowerCase()));
    body.replaceChildren(...matching.slice(0, count).map(row));
    more.replaceChildren(
      matching.length > count
        ? link(`Show more (${matching.length - count} left)`, () => show(4 * count))
        : "",
    );
  };
  show(PAGE);

  const measure = solved ? " in the validation solve, where there is one" : "";
  return element(
    "section",
    { id: "answer" },
    element("div", { className: "scroll" }, element("table", {}, head, body)),
    paged ? element("div", { className: "controls" }, filter, more) : "",
    element(
      "p",
      { className: "quiet", hidden: !converging },
      `The error falls as rateᵐ, and a layer has m/2 points. Points are the fewest in this sweep that reach the error${measure}; a dash means that none does. Rows at the float64 floor are left out of the fits.`,
    ),
    data.leftOut.length > 0
      ? element("p", { className: "quiet" }, element("b", {}, "Left out. "), data.leftOut.join(" "))
      : "",
  );
}
