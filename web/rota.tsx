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

const MOST_CELLS = 3000;

interface Props { result: Result; pieces: Piece[]; theme: Theme; reading: Reading }

export function Rota({ result, pieces, theme, reading }: Props): JSX.Element {
  const { scenarios, scenario_count: count } = reading;
  const symbols = [...new Set(scenarios.flatMap((each) => Object.keys(each.symbols)))];
  const fits = count === scenarios.length && count * symbols.length <= MOST_CELLS;
  const laid = useOutcome<Layouts>(result, () => fits ? withTiles("layout", result, WRITE_JSON) : undefined);
  const layouts = new Map(laid?.json?.layouts.map((layout) => [layout.scenario, layout.placements]));
  const titles = new Map(pieces.map((piece) => [piece.number, titleOf(piece, theme)]));
  const who = (placements: Placement[], symbol: string): string =>
    placements.filter((each) => each.symbol === symbol).map((each) =>
      `${titles.get(numberOf(each.kind, each.owned))}${each.count > 1 ? ` × ${figure(each.count)}` : ""}`)
      .join(", ");

  return <>
    <h3>The rota</h3>
    {!fits && <p class="hint">It is too large to show here, but you can download it.</p>}
    {laid && !laid.json && <p class="failure">{translate(failureOf(laid), theme)}</p>}
    {laid?.json && <div id="rota" class="scroll" tabIndex={0} role="region" aria-label="The rota">
      <table>
        <thead><tr>
          {[capital(theme.scenario[0]), ...symbols].map((each, at) => <th scope="col" key={at}>{each}</th>)}
        </tr></thead>
        <tbody>{scenarios.map((scenario, at) => {
          const placements = layouts.get(at + 1);
          return <tr key={at}>
            <th scope="row">{labelOf(scenario)}</th>
            {placements ? symbols.map((symbol) => <td key={symbol}>{who(placements, symbol)}</td>)
              : <td colSpan={symbols.length}>Not covered</td>}
          </tr>;
        })}</tbody>
      </table>
    </div>}
  </>;
}
