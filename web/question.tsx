// The sides, the aim, the rules and the tiles at hand.
import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import type { Job } from "./job";
import { isEmpty } from "./job";
import type { Note } from "./messages";
import { Notes } from "./reading";
import { SourceField } from "./source";
import type { Theme } from "./themes";
import { capital } from "./themes";

interface WholeProps { id: string; value: number; least: number; most: number; set(value: number): void }

/** While the text is no such number, the last one holds. */
function Whole({ id, value, least, most, set }: WholeProps): JSX.Element {
  const [draft, setDraft] = useState<string>();
  return <input id={id} type="number" required min={least} max={most} value={draft ?? value}
    onBlur={() => setDraft(undefined)}
    onInput={({ currentTarget: input }) => {
      setDraft(input.validity.valid ? undefined : input.value);
      if (input.validity.valid) set(input.valueAsNumber);
    }} />;
}

/** It starts open if it holds anything, and then stays as the person leaves it. */
function Section(props: { id?: string; title: string; isUsed: boolean; children: ComponentChildren }): JSX.Element {
  const [startsOpen] = useState(props.isUsed);
  return <details open={startsOpen}><summary id={props.id}>{props.title}</summary>{props.children}</details>;
}

interface Props {
  theme: Theme;
  job: Job;
  ownedNotes: Note[];
  change(part: Partial<Job>): void;
  replace(part: Partial<Job>): void;
}

export function Question({ theme, job, ownedNotes, change, replace }: Props): JSX.Element {
  const [tile, tiles] = theme.tile;
  const sides = theme.side[1], symbols = theme.symbol[1];
  const more = isEmpty(job.owned) ? "" : "new ";
  const room = ` Each has room for up to ${job.sides} ${sides}, unless you write “(blank)” for its free ones.`;

  const tick = (key: "mayFill" | "fewestSides", text: string): JSX.Element =>
    <label class="choice"><input id={key} type="checkbox" checked={job[key]}
      onChange={({ currentTarget }) => change({ [key]: currentTarget.checked })} /> {text}</label>;
  const aim = (hasBudget: boolean, text: string): JSX.Element =>
    <label class="choice"><input id={hasBudget ? "most" : "fewest"} type="radio" name="aim"
      checked={job.hasBudget === hasBudget} onChange={() => change({ hasBudget })} /> {text}</label>;
  const field = (key: "same" | "apart" | "otherFlags", text: string, hint: string): JSX.Element =>
    <label class="field">{text} <span class="hint">{hint}</span>
      <textarea id={key} rows={key === "otherFlags" ? 1 : 2} spellcheck={false} value={job[key]}
        onInput={({ currentTarget }) => change({ [key]: currentTarget.value })} /></label>;

  return <section aria-labelledby="question-title">
    <h2 id="question-title">About the {tiles}</h2>
    <label class="choice">{capital(sides)} for each {tile}
      <Whole id="sides" value={job.sides} least={1} most={64} set={(count) => change({ sides: count })} />
    </label>
    <fieldset>
      <legend class="unseen">The aim</legend>
      {aim(false, `The fewest ${more}${tiles} that ${theme.verb} everything`)}
      {aim(true, `As much as possible with a set number of ${more}${tiles}`)}
      {job.hasBudget && <label class="choice indented">At most
        <Whole id="budget" value={job.budget} least={0} most={1e15} set={(budget) => change({ budget })} />
      </label>}
    </fieldset>
    <Section id="owned-title" title={`${capital(tiles)} that you have`} isUsed={!isEmpty(job.owned)}>
      <SourceField id="owned" rows={4} source={job.owned} typedName={theme.example.owned.name}
        hint={theme.ownedHint + (job.mayFill ? room : "")}
        onEdit={(owned) => change({ owned })} onReplace={(owned) => replace({ owned })} />
      <Notes notes={ownedNotes} theme={theme} source={job.owned} onChange={(owned) => change({ owned })} />
      {tick("mayFill", theme.isStaff ? "They may learn new skills" : `Their blank ${sides} may be painted`)}
    </Section>
    <Section title="Rules" isUsed={Boolean(job.same || job.apart)}>
      {field("same", `${capital(symbols)} that ${job.isSpelled ? "turn into" : "stand in for"} each other`,
        `A set on each line${job.isSpelled ? ", such as “6, 9” or “M, W”" : ", with commas"}.`)}
      {field("apart", `${capital(symbols)} that no ${tile} may have together`,
        `A set on each line, with commas. Those that you have keep their ${symbols}.`)}
    </Section>
    <Section title="More options" isUsed={Boolean(job.fewestSides || job.otherFlags)}>
      {tick("fewestSides", `Also ${theme.isStaff ? "ask for" : "paint"} as few ${sides} as possible`)}
      {field("otherFlags", "Other flags of mft solve", "Such as --keep-case or --group a,b.")}
    </Section>
  </section>;
}
