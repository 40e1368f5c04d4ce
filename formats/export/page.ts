import { markupText } from "../../core/wording.js";

export interface Page {
  readonly title: string;
  readonly style: string;
  readonly script: string;
  /** For a browser that runs no scripts. */
  readonly fallback: string;
  /** What the script finds as JSON in #data. */
  readonly data: unknown;
}

/** The browser lets the page fetch nothing at all. */
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; worker-src blob:; style-src 'unsafe-inline'; img-src data: blob:";

/** One HTML file that works offline. */
export function pageOf({ title, style, script, fallback, data }: Page): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>${markupText(title)}</title>
<style>${style}</style>
<main></main>
<noscript>${markupText(fallback)}</noscript>
<script type="application/json" id="data">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>
<script>${script}</script>
</html>
`;
}
