// How a file was understood, and the ways to correct that.
import type { JSX } from "preact";
import { corrected, describe, without } from "./corrections";
import type { Source } from "./job";
import type { Cell, Note, Reading, Role } from "./messages";
import type { Theme } from "./themes";
import { capital, counted, translate } from "./themes";

interface NotesProps { notes: Note[]; theme: Theme; source: Source; onChange(source: Source): void }

export function Notes({ notes, theme, source, onChange }: NotesProps): JSX.Element {
  return <>
    <div aria-live="polite">
      {notes.map((note) => <div class="note" key={note.text}>
        <p>{capital(`${note.line ? `line ${note.line}: ` : ""}${translate(note.text, theme)}`)}</p>
        <div class="row">
          {note.flags.map((offer) => <button key={offer.join()}
            onClick={() => onChange(corrected(source, offer))}>{describe(offer, theme)}</button>)}
        </div>
      </div>)}
    </div>
    <div class="row">
      {source.corrections.map((each) => <button class="chip" key={each.join()} title="Take this back"
        onClick={() => onChange(without(source, each))}>{describe(each, theme)} <span aria-hidden>×</span></button>)}
    </div>
  </>;
}

const FLAGS: Partial<Record<Role, string>> = {
  name: "--scenario-column",
  symbol: "--symbol-column",
  count: "--count-column",
  weight: "--weight-column",
  skipped: "--skip-column",
};

function nameOf(role: Role, theme: Theme): string {
  const symbols = theme[theme.example.isSpelled ? "scenario" : "symbol"][1];
  const names: Partial<Record<Role, string>> =
    { symbol: symbols, count: "how many", weight: "importance", skipped: "left out" };
  return capital(names[role] ?? role);
}

/** That of its first cell that says more than where the table begins or ends. */
function roleOf(cells: Cell[], column: number): Role {
  const roles = cells.filter((cell) => cell.column === column).map((cell) => cell.role);
  return roles.find((role) => role in FLAGS) ?? (roles.includes("total") ? "total" : "skipped");
}

interface GridProps { reading: Reading; theme: Theme; source: Source; onChange(source: Source): void }

export function Grid({ reading, theme, source, onChange }: GridProps): JSX.Element {
  const cells = reading.rows.flatMap((row) => row.cells);
  const columns = [...new Set(cells.map((cell) => cell.column))].sort((a, b) => a - b);
  const correct = (...correction: string[]): void => onChange(
    source.corrections.some((each) => each.join() === correction.join())
      ? without(source, correction) : corrected(source, correction));
  const hasHeader = cells.some((cell) => cell.role === "header");
  const isTable = hasHeader || cells.some((cell) => cell.role === "count");

  function heading(column: number): JSX.Element | string {
    const role = roleOf(cells, column);
    if (!column || columns.length === 1) return nameOf(role, theme);
    const choices = [...new Set([role, ...Object.keys(FLAGS) as Role[]])];
    return <select aria-label={`Column ${column} holds`} value={role}
      onChange={({ currentTarget }) => correct(FLAGS[currentTarget.value as Role] ?? "", `${column}`)}>
      {choices.map((each) =>
        <option key={each} value={each} disabled={!FLAGS[each]}>{nameOf(each, theme)}</option>)}
    </select>;
  }

  return <details id="reading" open={isTable || reading.notes.length > 0}>
    <summary>Read as {counted(reading.scenario_count, theme.scenario)}</summary>
    {cells.length > 0 && <div class="scroll" tabIndex={0} role="region" aria-label="The first rows">
      <table>
        <thead><tr>
          <th scope="col">Line</th>
          {columns.map((column) => <th scope="col" key={column}>{heading(column)}</th>)}
        </tr></thead>
        <tbody>{reading.rows.map((row) => <tr key={row.line}>
          <th scope="row">{row.line}</th>
          {columns.map((column) => {
            const cell = row.cells.find((each) => each.column === column);
            return <td key={column} class={cell?.role} title={cell && nameOf(cell.role, theme)}>
              {cell?.text}</td>;
          })}
        </tr>)}</tbody>
      </table>
    </div>}
    <div class="row">
      {[["--header", hasHeader ? "no" : "yes"], ...isTable ? [["--transpose"]] : []].map((each) =>
        <button class="plain" key={each[0]} onClick={() => correct(...each)}>
          {describe(each, theme)}</button>)}
    </div>
  </details>;
}
