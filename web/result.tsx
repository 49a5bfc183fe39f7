// The answer: how it is coming on, how good it is, and all that can be done with it.
import type { JSX } from "preact";
import { Chart } from "./chart";
import type { Job } from "./job";
import { keepsCase } from "./job";
import type { Answer as Json, OnBudget, Progress, Reading } from "./messages";
import { hasOwned } from "./messages";
import { InCapitals, piecesOf, Plan } from "./plan";
import { Rota } from "./rota";
import type { Latest, Result, Solving } from "./solving";
import { MORE_SECONDS } from "./solving";
import { Stage } from "./stage";
import { TakeAway } from "./takeaway";
import type { Theme } from "./themes";
import { capital, counted, figure, translate } from "./themes";

function Closing(props: { progress: Progress; job: Job; theme: Theme; stop(): void }): JSX.Element {
  const { answer, bound, seconds } = props.progress;
  return <div class="closing">
    <p id="progress">
      Best so far: <b>{props.job.hasBudget ? figure(answer) : counted(answer, props.theme.tile)}</b>.{" "}
      {answer === bound ? `Now looking for fewer ${props.theme.side[1]}.`
        : <>It cannot be {props.job.hasBudget ? "more" : "fewer"} than <b>{figure(bound)}</b>.</>}
      <span class="hint"> {seconds.toFixed(0)} s</span>
    </p>
    <progress aria-label="How near the answer is to its limit" max={Math.max(answer, bound, 1)}
      value={answer === bound ? Math.max(answer, 1) : Math.min(answer, bound)} />
    <button id="stop" onClick={props.stop}>Stop and keep the best</button>
  </div>;
}

function headline(answer: Json, theme: Theme, count?: number): string {
  const [one, many] = theme.tile, scenarios = theme.scenario[1];
  const isMore = hasOwned(answer);
  const tiles = isMore && !answer.tile_count ? `The ${many} that you have`
    : counted(answer.tile_count, isMore ? [`more ${one}`, `more ${many}`] : theme.tile);
  if ("budget" in answer) {
    const formed = answer.formed_scenarios.length;
    if (!formed && !isMore) return `${counted(answer.budget, theme.tile)} can ${theme.verb} none of the ${scenarios}`;
    return `${tiles} can ${theme.verb} ${count === undefined ? counted(formed, theme.scenario)
      : `${figure(formed)} of ${counted(count, theme.scenario)}`}`;
  }
  const all = !count || count === 1 ? "everything" : `${count === 2 ? "both" : `all ${figure(count)}`} ${scenarios}`;
  return isMore && answer.tile_count ? `With ${tiles}, you can ${theme.verb} ${all}`
    : `${tiles} can ${theme.verb} ${all}`;
}

function budgetQuality(answer: OnBudget, theme: Theme, count?: number): string {
  const weight = count === undefined || count === answer.total ? ""
    : `By importance, that is ${figure(answer.formed)} of ${figure(answer.total)}. `;
  if (answer.status !== "optimal")
    return `${weight}It may be possible to reach ${figure(answer.upper_bound)}, but no more.`;
  return weight + (answer.budget
    ? `No ${hasOwned(answer) ? "new " : ""}set of up to ${counted(answer.budget, theme.tile)} does more.`
    : `No more is possible without new ${theme.tile[1]}.`);
}

function quality(answer: Json, theme: Theme, count?: number): string {
  if ("budget" in answer) return budgetQuality(answer, theme, count);
  const saving = !hasOwned(answer) && answer.one_sided_count > answer.tile_count
    ? ` With one ${theme.side[0]} each, it would take ${figure(answer.one_sided_count)}.` : "";
  if (answer.status !== "optimal")
    return `Fewer may do, but it takes at least ${figure(answer.lower_bound)}.${saving}`;
  return answer.tile_count ? `${capital(translate(answer.explanation, theme))}.${saving}`
    : `You need no more ${theme.tile[1]}.`;
}

function paintQuality({ painted, painted_bound: bound = 0 }: Json, theme: Theme): string {
  if (!painted) return "";
  return `${counted(painted, theme.side)} to ${theme.isStaff ? "learn or hire for" : "paint"}; ` +
    (painted === bound ? "it cannot be fewer." : `it takes at least ${figure(bound)}.`);
}

function Verdict(props: { result: Result; theme: Theme; count?: number; goOn?(): void }): JSX.Element {
  const { result: { answer, seconds }, theme, count } = props;
  const isProved = answer.status === "optimal";
  return <div class="verdict">
    <h2 id="headline">{headline(answer, theme, count)}</h2>
    <p id="quality" data-seconds={seconds}>
      <b class={isProved ? "badge proved" : "badge"}>{isProved ? "Proved best" : "Best found"}</b>{" "}
      {quality(answer, theme, count)} {paintQuality(answer, theme)}
    </p>
    {props.goOn && (!isProved || answer.painted !== answer.painted_bound) &&
      <button id="go-on" onClick={props.goOn}>Search for up to {MORE_SECONDS} s more</button>}
  </div>;
}

interface Props {
  theme: Theme;
  job: Job;
  solving: Solving;
  reading?: Latest<Reading>;
  stop(): void;
  goOn(): void;
  setBudget(budget: number): void;
}

export function Answer(props: Props): JSX.Element {
  const { theme, job, solving, stop, goOn, setBudget } = props;
  const { result, isBusy, progress, failure } = solving;
  const isOutdated = Boolean(result) && result?.job !== job;
  const reading = props.reading?.isStale && !isOutdated ? undefined : props.reading?.json;
  const count = reading?.scenario_count;
  const pieces = result ? piecesOf(result.answer) : [];
  const hasCapitals = job.isSpelled && !keepsCase(job) &&
    reading?.scenarios.some(({ name }) => /\p{Lu}/u.test(name ?? ""));
  const classes = ["answer", job.isSpelled ? "letters" : "names", isOutdated && "outdated"];
  return <section id="answer" class={classes.filter(Boolean).join(" ")} aria-label="The answer" data-busy={isBusy}>
    {progress && <Closing progress={progress} job={job} theme={theme} stop={stop} />}
    {failure && <p class="failure" role="alert">{translate(failure, theme)}</p>}
    {!result && !progress && !failure && <p class="hint">{isBusy ? "Working on it…"
      : `Type some ${theme.scenario[1]}, and the ${theme.tile[1]} will appear here.`}</p>}
    <div role="status">{isOutdated ? <div class="verdict"><h2>Working on it…</h2><p>&nbsp;</p></div>
      : result && <Verdict result={result} theme={theme} count={count} goOn={isBusy ? undefined : goOn} />}
    </div>
    {result && <div inert={isOutdated}><InCapitals.Provider value={Boolean(hasCapitals)}>
      <Stage result={result} pieces={pieces} theme={theme} reading={reading} />
      {result.job.hasBudget && <Chart result={result} theme={theme} count={count} setBudget={setBudget} />}
      <Plan pieces={pieces} theme={theme} />
      {theme.isStaff && reading && <Rota result={result} pieces={pieces} theme={theme} reading={reading} />}
      <TakeAway result={result} theme={theme} />
    </InCapitals.Provider></div>}
  </section>;
}
