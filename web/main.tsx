// The page: a job for each theme, kept across reloads.
import { render } from "preact";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Job } from "./job";
import { ownedName } from "./job";
import { Question } from "./question";
import { Grid, Notes } from "./reading";
import { Answer } from "./result";
import type { Result } from "./solving";
import { useReading, useSolving } from "./solving";
import { isOtherData, SourceField } from "./source";
import { load, save } from "./store";
import type { Theme } from "./themes";
import { themes } from "./themes";

/** Each step has the parts of a job that a file or a button replaced, the latest first. */
type History = Record<"Undo" | "Redo", Partial<Job>[]>;
interface Work { job: Job; result?: Result; history?: History }
const works = new Map<Theme, Work>();

/** The example's own tiles go when its list is replaced as a whole. */
function changed(job: Job, part: Partial<Job>, example: Job): Job {
  const losesOwned = part.needs && !part.owned && job.owned.content === example.owned.content &&
    isOtherData(job.needs.content, part.needs.content);
  return { ...job, ...part, ...losesOwned && { owned: { ...job.owned, content: "" } } };
}

const partsLost = (job: Job, next: Job): Partial<Job> =>
  Object.fromEntries(Object.entries(job).filter(([key, value]) => value !== next[key as keyof Job]));

/** All but the contents, which may be large files. */
const settingsOf = (job: Job): string =>
  JSON.stringify(job, (key, value: unknown) => key === "content" ? undefined : value);

const isSame = (job: Job, other: Job): boolean => job.needs.content === other.needs.content &&
  job.owned.content === other.owned.content && settingsOf(job) === settingsOf(other);

function Desk({ theme }: { theme: Theme }): JSX.Element {
  const saved = works.get(theme);
  const [job, setJob] = useState(saved?.job ?? theme.example);
  const [history, setHistory] = useState(saved?.history ?? { Undo: [], Redo: [] });
  const [isKept, setKept] = useState(true);
  const reading = useReading(job);
  const [solving, control] = useSolving(job, saved?.result);
  const result = solving.result?.job === job ? solving.result : undefined;

  useEffect(() => {
    works.set(theme, { job, result, history });
    void save(theme.id, { job, result }).then(setKept);
  }, [job, result]);

  const change = (part: Partial<Job>): void => setJob((old) => changed(old, part, theme.example));
  const replace = (part: Partial<Job>): void => {
    const next = changed(job, part, theme.example);
    if (!isSame(job, next)) setHistory({ ...history, Undo: [partsLost(job, next), ...history.Undo] });
    setJob(next);
  };
  const step = (way: keyof History, back: keyof History): JSX.Element | undefined => {
    const [part, ...rest] = history[way], next = { ...job, ...part };
    return part && <button class="plain" onClick={() => {
      setHistory({ ...history, [way]: rest, [back]: [partsLost(job, next), ...history[back]] });
      setJob(next);
    }}>{way}</button>;
  };
  const notes = solving.result?.answer.notes ?? [];
  const isOwned = (file: string): boolean => file === ownedName(job);
  const ownNotes = result ? notes.filter(({ file }) => !isOwned(file)) : reading?.json?.notes ?? [];
  return <main>
    <div class="inputs">
      <section aria-labelledby="needs-title">
        <h2 id="needs-title">{theme.prompt}</h2>
        <SourceField id="needs" hint={theme.hint} rows={8} source={job.needs}
          typedName={theme.example.needs.name}
          onEdit={(needs) => change({ needs })} onReplace={(needs) => replace({ needs })}>
          {step("Undo", "Redo")}
          {step("Redo", "Undo")}
          {!isSame(job, theme.example) &&
            <button class="plain" onClick={() => replace(theme.example)}>Back to the example</button>}
          <a class="jump" href="#answer">See the answer</a>
        </SourceField>
        <Notes notes={ownNotes} theme={theme} source={job.needs}
          onChange={(needs) => change({ needs })} />
        {reading?.json && <Grid reading={reading.json} theme={theme} source={job.needs}
          onChange={(needs) => change({ needs })} />}
      </section>
      <Question theme={theme} job={job} change={change} replace={replace}
        ownedNotes={notes.filter(({ file }) => isOwned(file))} />
      {!isKept && <p class="note">This browser will not keep your work across a reload.</p>}
    </div>
    <Answer theme={theme} job={job} solving={solving} reading={reading} {...control}
      setBudget={(budget) => change({ budget })} />
  </main>;
}

function Page({ first }: { first: Theme }): JSX.Element {
  const [theme, setTheme] = useState(first);
  useEffect(() => void save("theme", theme.id), [theme]);
  return <>
    <header>
      <h1>Type the words, get the blocks</h1>
      <p>A block has several faces, a token two sides, and a person a few skills. Find the fewest
        that cover everything on your list.</p>
      <nav aria-label="Kinds of job">
        {themes.map((each) => <button key={each.id} aria-pressed={each === theme}
          onClick={() => setTheme(each)}>{each.title}</button>)}
      </nav>
    </header>
    <Desk key={theme.id} theme={theme} />
  </>;
}

async function start(): Promise<void> {
  const [id] = await Promise.all([load<string>("theme"), ...themes.map(async (theme) => {
    const work = await load<Work>(theme.id);
    if (work) works.set(theme, work);
  })]);
  addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  const root = document.getElementById("app");
  if (root) render(<Page first={themes.find((each) => each.id === id) ?? themes[0]} />, root);
}

void start();
