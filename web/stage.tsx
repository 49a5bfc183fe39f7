// Turns the tiles to show a scenario of the list, or one that is typed.
import type { JSX } from "preact";
import { useContext, useMemo, useState } from "preact/hooks";
import { encode, trialFlags } from "./job";
import type { Command, Layouts, Placement, Reading, Report, Scenario } from "./messages";
import type { Piece } from "./plan";
import { InCapitals, labelOf, numberOf, titleOf } from "./plan";
import { Solid } from "./solid";
import type { Result } from "./solving";
import { storedTiles, useOutcome, WRITE_JSON } from "./solving";
import type { Theme } from "./themes";
import { capital, capitals, counted, figure, translate } from "./themes";
import { failureOf } from "./tool";

const MOST_BUTTONS = 31;
const MOST_SOLIDS = 80;
const TRYING_MILLISECONDS = 120;

/** As JSON, a scenario leaves the tool nothing to guess. */
function trial(command: string, result: Result, wanted?: Scenario | string): Command | undefined {
  if (!wanted) return undefined;
  const { isSpelled } = result.job, tiles = storedTiles(result);
  const isList = typeof wanted === "string" && !isSpelled;
  const item = typeof wanted === "string" ? wanted : isSpelled ? wanted.name : { symbols: wanted.symbols };
  const file = isList ? "/typed.txt" : "/one.json";
  return {
    words: [command, "--quiet", ...WRITE_JSON, ...trialFlags(result.job), file, ...tiles.words,
      ...isList ? ["--format", "list", "--separator", "comma", "--counts", "yes"] : []],
    files: { ...tiles.files, [file]: encode(isList ? wanted : JSON.stringify([item])) },
  };
}

interface Shown { key: string; piece: Piece; count: number; order?: number; placement?: Placement }

/** Few tiles stand one by one, and keep their keys so that they turn. Many stand in heaps. */
function arrange(pieces: Piece[], placements: Placement[]): Shown[] {
  const byNumber = new Map(pieces.map((piece) => [piece.number, piece]));
  const pieceAt = (placement: Placement): Piece | undefined =>
    byNumber.get(numberOf(placement.kind, placement.owned));
  if (pieces.reduce((sum, piece) => sum + piece.count, 0) > MOST_SOLIDS)
    return placements.slice(0, MOST_SOLIDS).flatMap((placement, order) => {
      const piece = pieceAt(placement);
      return piece ? [{ key: `${order}`, piece, count: placement.count, order, placement }] : [];
    });
  const all: Shown[] = pieces.flatMap((piece) =>
    Array.from({ length: piece.count }, (_, copy) => ({ key: `${piece.number}/${copy}`, piece, count: 1 })));
  placements.forEach((placement, order) => {
    const free = all.filter((each) => each.piece === pieceAt(placement) && !each.placement);
    for (const each of free.slice(0, placement.count)) Object.assign(each, { order, placement });
  });
  return all;
}

/** The places in a phrase's spelling at which a later word begins. */
function wordStarts(phrase: string, length: number): number[] {
  let sum = 0;
  const ends = phrase.trim().split(/\s+/).map((word) => sum += [...word].length);
  return sum === length ? ends.slice(0, -1) : [];
}

const isRightToLeft = (used: Shown[]): boolean =>
  used.some(({ placement }) => /[\p{sc=Hebrew}\p{sc=Arabic}](?<=\p{L})/u.test(placement?.symbol ?? ""));

function Table(props: { pieces: Piece[]; placements: Placement[]; gaps: number[]; theme: Theme }):
  JSX.Element {
  const shown = arrange(props.pieces, props.placements);
  const used = shown.filter((each) => each.placement).sort((a, b) => (a.order ?? 0) - (b.order ?? 0));
  const told = used.map(({ piece, placement }) => `${placement?.symbol}: ${titleOf(piece, props.theme)}`);
  return <div id="table" role="img" dir={isRightToLeft(used) ? "rtl" : "ltr"}
    aria-label={told.join("; ") || "Nothing is laid out"}>
    {shown.map(({ key, piece, count, order, placement }) =>
      <span key={key} class={placement ? "tile used" : "tile"}
        style={{ order: order === undefined ? 4 * MOST_SOLIDS : 2 * order }}>
        <Solid faces={piece.faces} side={(placement?.side ?? 1) - 1} standsFor={placement?.symbol} />
        <small>{titleOf(piece, props.theme)}{count > 1 && ` × ${figure(count)}`}</small>
      </span>)}
    {props.gaps.map((at) => <span key={at} class="break" style={{ order: 2 * at - 1 }} />)}
    {used.length < shown.length && <small class="break spare" style={{ order: 4 * MOST_SOLIDS - 1 }}>
      {used.length > 0 && "Not needed for this:"}</small>}
  </div>;
}

function refusal({ shortages: [shortage] }: Report, theme: Theme, inCapitals: boolean): string {
  if (!shortage) return "";
  const symbols = shortage.symbols.map((each) => inCapitals ? capitals(each) : each).join(", ");
  return `No: that takes ${counted(shortage.needed, theme.tile)} for ${symbols}, and there ` +
    `${shortage.available === 1 ? "is" : "are"} ${shortage.available ? `only ${figure(shortage.available)}` : "none"}.`;
}

interface Props { result: Result; pieces: Piece[]; theme: Theme; reading?: Reading }

export function Stage({ result, pieces, theme, reading }: Props): JSX.Element {
  const { answer, job } = result;
  const [choice, setChoice] = useState<number>();
  const [typed, setTyped] = useState("");
  const inCapitals = useContext(InCapitals);
  const formed = useMemo(() => "budget" in answer ? new Set(answer.formed_scenarios) : undefined, [answer]);
  const isFormed = (at: number): boolean => formed?.has(at + 1) ?? true;
  const scenarios = reading?.scenarios ?? [];
  const chosen = choice !== undefined && scenarios[choice]
    ? choice : Math.max(0, scenarios.findIndex((_, at) => isFormed(at)));
  const wanted = typed.trim() || scenarios[chosen];
  const wait = typed ? TRYING_MILLISECONDS : 0;
  const laid = useOutcome<Layouts>(result, () => trial("layout", result, wanted), [wanted], wait);
  const checked = useOutcome<Report>(laid?.files,
    () => laid?.status === 1 ? trial("check", result, wanted) : undefined);
  const layout = laid?.json?.layouts[0];
  const placements = layout?.spelling ?? layout?.placements ?? [];
  const phrase = typeof wanted === "string" ? wanted : wanted?.name ?? "";
  const choose = (at: number): void => {
    setChoice(at);
    setTyped("");
  };
  const reply = laid?.isStale ? "" : layout ? typed.trim() && "Yes, that works too."
    : laid?.status === 1 ? checked?.json && refusal(checked.json, theme, inCapitals)
      : laid && translate(failureOf(laid), theme);

  return <div class="stage">
    <Table pieces={pieces} placements={placements} theme={theme}
      gaps={job.isSpelled ? wordStarts(phrase, placements.length) : []} />
    <div class="row" role="group" aria-label={`${capital(theme.scenario[1])} to show`}>
      {scenarios.length <= MOST_BUTTONS
        ? scenarios.map((each, at) =>
          <button key={at} class={isFormed(at) ? "chip" : "chip unformed"} onClick={() => choose(at)}
            aria-pressed={!typed.trim() && at === chosen}>
            {labelOf(each)}{!isFormed(at) && <span class="unseen"> (not possible)</span>}</button>)
        : <select aria-label={capital(theme.scenario[0])} value={chosen}
          onChange={({ currentTarget }) => choose(Number(currentTarget.value))}>
          {scenarios.map((each, at) =>
            <option key={at} value={at}>{labelOf(each)}{isFormed(at) ? "" : " (not possible)"}</option>)}
        </select>}
    </div>
    <div class="row">
      <label class="choice">Try another
        <input id="try" type="text" value={typed} spellcheck={false} autocomplete="off"
          placeholder={job.isSpelled ? "" : Object.keys(scenarios[0]?.symbols ?? {}).slice(0, 2)
            .map((symbol) => `2x ${symbol}`).join(", ")}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)} />
      </label>
      <span id="reply" role="status">{reply}</span>
    </div>
  </div>;
}
