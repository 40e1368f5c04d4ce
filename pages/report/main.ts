import { counted } from "../../core/wording.js";
import type { ReportData } from "../../pipeline/report/data.js";
import { element } from "../dom.js";
import { answerSection } from "./answer.js";
import { comparisonFigure } from "./convergence.js";
import { heatMapSection } from "./heat-map.js";
import { rowSection } from "./row.js";

const MAX_COMPARISONS = 6;

const data: ReportData = JSON.parse(document.getElementById("data")?.textContent ?? "");
const row = rowSection(data);

const drawable = data.cases.filter(({ ok }) => ok.length > 1);
const comparisons = [...new Set(drawable.map(({ part }) => part))]
  .map((part) => ({ part, cases: drawable.filter((item) => item.part === part) }))
  .filter(({ cases }) => cases.length > 1);
const comparisonSection = element(
  "section",
  { id: "comparison", hidden: comparisons.length === 0 },
  element("h2", {}, "Side by side"),
  element(
    "div",
    { className: "figures" },
    ...comparisons.slice(0, MAX_COMPARISONS).map(({ part, cases }) => comparisonFigure(part, cases)),
  ),
  comparisons.length > MAX_COMPARISONS
    ? element("p", { className: "quiet" }, `Left out: the parts after the first ${MAX_COMPARISONS}.`)
    : "",
);

const source =
  "V. Druskin, S. Güttel and L. Knizhnerman, Near-optimal perfectly matched layers for indefinite Helmholtz problems";
document
  .querySelector("main")
  ?.append(
    element("h1", {}, data.name),
    element(
      "p",
      { className: "quiet" },
      `${counted(data.counts.jobs, "job")} in ${counted(data.counts.cases, "case")}, for the time dependence exp(+iωt).`,
    ),
    answerSection(data, row.choose),
    comparisonSection,
    data.heatMaps.length > 0 ? heatMapSection(data.heatMaps) : "",
    row.node,
    element("h2", {}, "Source"),
    element(
      "p",
      { className: "quiet" },
      `Computed by pmlsweep, code ${data.codeHash}. The Zolotarev layer and its theorem are from ${source}. Drawn with Observable Plot and D3 (ISC licence).`,
    ),
  );
