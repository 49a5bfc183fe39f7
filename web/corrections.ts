// The flags that correct a reading, in plain words.
import type { Source } from "./job";
import type { Theme } from "./themes";
import { capital, translate } from "./themes";

const PHRASES: Record<string, string> = {
  "header yes": "the first row is a heading",
  "header no": "the first row is no heading",
  "names yes": "the first column has names",
  "names no": "there are no names",
  "names": "a name ends at “$”",
  "counts yes": "the numbers are counts",
  "counts no": "the numbers are no counts",
  "totals skip": "leave the totals out",
  "totals keep": "there are no totals",
  "format list": "it is a list",
  "format table": "it is a table",
  "format wide": "each column is a symbol",
  "format long": "each row has one symbol",
  "format blocks": "each paragraph belongs together",
  "format letters": "each character is a tile",
  "separator comma": "split at commas",
  "separator semicolon": "split at semicolons",
  "separator space": "split at spaces",
  "separator tab": "split at tabs",
  "separator": "split at “$”",
  "ignore": "leave out “$”",
  "sheet": "use the sheet “$”",
  "yes": "“$” means yes",
  "decimal": "the decimal mark is a $",
  "literal": "take it as it stands",
  "transpose": "swap rows and columns",
  "scenario-column": "column $ has the names",
  "symbol-column": "column $ has symbols",
  "count-column": "column $ has counts",
  "weight-column": "column $ says how much each matters",
  "skip-column": "leave out column $",
};

export function describe(correction: string[], theme: Theme): string {
  const phrases = correction.flatMap((word, at) => {
    if (!word.startsWith("--")) return [];
    const flag = word.replace(/^--(tile-)?/, "");
    const value = correction[at + 1]?.startsWith("--") ? "" : correction[at + 1] ?? "";
    const phrase = PHRASES[`${flag} ${value}`] ?? PHRASES[flag] ?? `${word} $`;
    return translate(phrase, theme).replace("$", () => value);
  });
  return capital(phrases.join(", and "));
}

export const without = (source: Source, correction: string[]): Source =>
  ({ ...source, corrections: source.corrections.filter((each) => each.join() !== correction.join()) });

/** A column has one role, and any other flag one value. */
const subjectOf = ([flag = "", value]: string[]): string =>
  flag.endsWith("-column") ? `column ${value}` : flag;

/** Another sheet is other data, so no correction carries over to it. */
export function corrected(source: Source, correction: string[]): Source {
  const others = correction[0]?.endsWith("-sheet") ? []
    : source.corrections.filter((each) => subjectOf(each) !== subjectOf(correction));
  return { ...source, corrections: [...others, correction] };
}
