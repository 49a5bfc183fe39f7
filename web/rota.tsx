// Who does what on each day, as a table to print.
import type { JSX } from "preact";
import type { Layouts, Placement, Reading } from "./messages";
import type { Piece } from "./plan";
import { labelOf, numberOf, titleOf } from "./plan";
import type { Result } from "./solving";
import { useOutcome, withTiles, WRITE_JSON } from "./solving";
import type { Theme } from "./themes";
import { capital, figure, translate } from "./themes";
import { failureOf } from "./tool";

/** In letters. Where the columns would not fit on paper, each day is a list. */
const LEAST_COLUMN = 9, MOST_WIDTH = 60;
const MOST_ENTRIES = 10_000;

/** In the order of the file's own columns, if it has them. */
function symbolsOf({ scenarios, rows }: Reading): string[] {
  const needed = new Set(scenarios.flatMap((each) => Object.keys(each.symbols)));
  const cells = rows.flatMap((row) => row.cells.map((cell) => cell.text));
  return [...new Set([...cells.filter((text) => needed.has(text)), ...needed])];
}

/** For each symbol, the titles of those who show it. */
function dutiesOf(placements: Placement[], titles: Map<string, string>): Map<string, string> {
  const duties = new Map<string, string>();
  for (const { symbol, kind, owned, count } of placements) {
    const who = `${titles.get(numberOf(kind, owned))}${count > 1 ? ` × ${figure(count)}` : ""}`;
    duties.set(symbol, duties.has(symbol) ? `${duties.get(symbol)}, ${who}` : who);
  }
  return duties;
}

interface Props { result: Result; pieces: Piece[]; theme: Theme; reading: Reading }

export function Rota({ result, pieces, theme, reading }: Props): JSX.Element {
  const { scenarios, scenario_count: count } = reading;
  const symbols = symbolsOf(reading);
  const isList = symbols.reduce((sum, each) => sum + Math.max(each.length + 2, LEAST_COLUMN), 0) > MOST_WIDTH;
  const fits = count === scenarios.length &&
    scenarios.reduce((sum, each) => sum + Object.keys(each.symbols).length, 0) <= MOST_ENTRIES;
  const laid = useOutcome<Layouts>(result, () => fits ? withTiles("layout", result, WRITE_JSON) : undefined);
  const layouts = new Map(laid?.json?.layouts.map((layout) => [layout.scenario, layout.placements]));
  const titles = new Map(pieces.map((piece) => [piece.number, titleOf(piece, theme)]));
  const cells = (placements: Placement[]): JSX.Element | JSX.Element[] => {
    const who = dutiesOf(placements, titles);
    return isList
      ? <td>{symbols.filter((symbol) => who.has(symbol)).map((symbol) =>
        <span class="duty" key={symbol}><b>{symbol}:</b> {who.get(symbol)}</span>)}</td>
      : symbols.map((symbol) => <td key={symbol}>{who.get(symbol)}</td>);
  };
  const headings = isList ? ["Who does what"] : symbols;

  return <>
    <h3>The rota</h3>
    {!fits && <p class="hint">It is too large to show here, but you can download it.</p>}
    {laid && !laid.json && <p class="failure">{translate(failureOf(laid), theme)}</p>}
    {laid?.json && <div id="rota" class="scroll" tabIndex={0} role="region" aria-label="The rota">
      <table>
        <thead><tr>
          {[capital(theme.scenario[0]), ...headings].map((each, at) => <th scope="col" key={at}>{each}</th>)}
        </tr></thead>
        <tbody>{scenarios.map((scenario, at) => {
          const placements = layouts.get(at + 1);
          return <tr key={at}>
            <th scope="row">{labelOf(scenario)}</th>
            {placements ? cells(placements) : <td colSpan={headings.length}>Not covered</td>}
          </tr>;
        })}</tbody>
      </table>
    </div>}
  </>;
}
