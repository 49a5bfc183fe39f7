// The tiles as things to do: what to paint or teach, what to make or hire, and what stays.
import { createContext } from "preact";
import type { JSX } from "preact";
import { useContext } from "preact/hooks";
import type { Answer, Kind, Scenario } from "./messages";
import type { Theme } from "./themes";
import { capitals, figure } from "./themes";

const MOST_LISTED = 200;

/** Whether letters are drawn as capitals, which they are if the person wrote any. */
export const InCapitals = createContext(false);

export function Printed({ text }: { text: string }): JSX.Element {
  return <>{useContext(InCapitals) ? capitals(text) : text}</>;
}

export interface Face { symbol: string | null; isAdded: boolean }

export interface Piece {
  /** As on the sheets and in layouts, such as 3, or o3 if it is owned. */
  number: string;
  name?: string;
  count: number;
  faces: Face[];
}

export const numberOf = (kind: number, isOwned: boolean): string => `${isOwned ? "o" : ""}${kind}`;

function pieceOf(kind: Kind, number: string): Piece {
  const added = [...kind.added ?? []];
  const faces = kind.sides.map((side) => side === null && added.length
    ? { symbol: added.shift() ?? null, isAdded: true } : { symbol: side, isAdded: false });
  return { number, name: kind.name, count: kind.count, faces };
}

export function piecesOf({ owned = [], filled = [], kept = [], tiles }: Answer): Piece[] {
  return [
    ...[...owned, ...filled, ...kept].map((kind, at) => pieceOf(kind, numberOf(at + 1, true))),
    ...tiles.map((kind, at) => pieceOf(kind, numberOf(at + 1, false))),
  ].filter((piece) => piece.count);
}

export const isOwned = (piece: Piece): boolean => piece.number.startsWith("o");
const isFilled = (piece: Piece): boolean => piece.faces.some((face) => face.isAdded);

export const labelOf = (scenario: Scenario): string => scenario.name ?? `Line ${scenario.line}`;

export const titleOf = (piece: Piece, theme: Theme): string =>
  piece.name ?? (theme.isStaff && !isOwned(piece) ? `New ${piece.number}` : piece.number);

function Group({ title, pieces, theme }: { title: string; pieces: Piece[]; theme: Theme }):
  JSX.Element | null {
  return pieces.length ? <>
    <h3>{title}</h3>
    <ul class="plan">
      {pieces.slice(0, MOST_LISTED).map((piece) => <li key={piece.number}>
        <span class="title">{titleOf(piece, theme)}</span>
        <span class="faces">{piece.faces.map(({ symbol, isAdded }, at) =>
          <span key={at} class={`face${symbol === null ? " blank" : isAdded ? " added" : ""}`}>
            {symbol === null ? <span class="unseen">blank</span> : <Printed text={symbol} />}
            {isAdded && <small> new</small>}
          </span>)}</span>
        {piece.count > 1 && <b>× {figure(piece.count)}</b>}
      </li>)}
    </ul>
    {pieces.length > MOST_LISTED &&
      <p class="hint">The downloads have {figure(pieces.length - MOST_LISTED)} more sorts.</p>}
  </> : null;
}

export function Plan({ pieces, theme }: { pieces: Piece[]; theme: Theme }): JSX.Element {
  return <div id="plan">
    <Group theme={theme} pieces={pieces.filter(isFilled)}
      title={theme.isStaff ? "Who learns what" : `Paint these ${theme.side[1]}`} />
    <Group theme={theme} pieces={pieces.filter((piece) => !isOwned(piece))}
      title={theme.isStaff ? "Whom to hire" : `Make these ${theme.tile[1]}`} />
    <Group theme={theme} pieces={pieces.filter((piece) => isOwned(piece) && !isFilled(piece))}
      title="As they are" />
  </div>;
}
