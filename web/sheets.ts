// Prints the tool's own sheets through the browser, at their true size.
import type { Files } from "./messages";

const pageRule = new CSSStyleSheet();
document.adoptedStyleSheets = [pageRule];

/** The policy allows no style element, so its rule for the paper goes into a sheet of ours. */
function pageOf(bytes: Uint8Array): Node {
  const text = new TextDecoder().decode(bytes).replace(/<style>(.*)<\/style>/, (_, rule: string) => {
    pageRule.replaceSync(rule);
    return "";
  });
  const page = document.createElement("div");
  page.append(new DOMParser().parseFromString(text, "image/svg+xml").documentElement);
  return page;
}

const show = (pages: Node[]): void => document.getElementById("sheets")?.replaceChildren(...pages);

/** Takes an SVG file for each page, with names that sort. */
export function printSheets(files: Files): void {
  show(Object.entries(files).sort(([a], [b]) => a < b ? -1 : 1).map(([, bytes]) => pageOf(bytes)));
  print();
}

/** Not on afterprint, which some browsers send while their preview is still open. */
export function forgetSheets(): void {
  show([]);
  pageRule.replaceSync("");
}
