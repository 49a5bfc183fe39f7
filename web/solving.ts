// Reads and solves a job whenever it changes.
import { useEffect, useRef, useState } from "preact/hooks";
import type { Job } from "./job";
import { encode, filesOf, isEmpty, outputFlag, readWords, sameFlags, solveCommand } from "./job";
import type { Answer, Bytes, Command, Outcome, Progress, Reading } from "./messages";
import { JSON_FILE, OUT } from "./messages";
import type { Run } from "./tool";
import { failureOf, run } from "./tool";

const FIRST_SECONDS = 5;
export const MORE_SECONDS = 60;
const TYPING_MILLISECONDS = 300;

export const WRITE_JSON = ["--output", `${OUT}/${JSON_FILE}`];
export const PLAN = "/plan.json";

export interface Result { job: Job; answer: Answer; json: Bytes; csv: Bytes; seconds: number }

/** What other commands need of a result: its tiles, and the owned ones as they were read. */
export function storedTiles({ answer, json }: Result): Command {
  return answer.owned?.length
    ? {
      words: [PLAN, "--have", "/owned.json"],
      files: { [PLAN]: json, "/owned.json": encode(JSON.stringify({ tiles: answer.owned })) },
    }
    : { words: [PLAN], files: { [PLAN]: json } };
}

/** A command on the scenarios of a result and its tiles. */
export function withTiles(command: string, result: Result, flags: string[]): Command {
  const tiles = storedTiles(result), { job } = result;
  return {
    words: [command, "--quiet", ...readWords(job), ...sameFlags(job), ...tiles.words, ...flags],
    files: { ...filesOf(job), ...tiles.files },
  };
}

/** An outcome is stale from the moment that a cause changes until the next one comes. */
export interface Latest<Json> extends Outcome<Json> { isStale: boolean }

/** The last outcome of a command, which runs again once its causes have changed and rested. There is
 * none that was for another `subject`. */
export function useOutcome<Json>(subject: unknown, make: () => Command | undefined,
  details: unknown[] = [], wait = 0): Latest<Json> | undefined {
  const [last, setLast] = useState<{ outcome: Outcome<Json>; causes: unknown[] }>();
  const causes = [subject, ...details];
  useEffect(() => {
    let running: Run<Json> | undefined;
    const timer = setTimeout(() => {
      const command = make();
      running = command && run<Json>(command);
      if (running) void running.outcome.then((outcome) => setLast({ outcome, causes }));
      else setLast(undefined);
    }, last ? wait : 0);
    return () => {
      clearTimeout(timer);
      running?.abandon();
    };
  }, causes);
  if (!last || last.causes[0] !== subject) return undefined;
  return { ...last.outcome, isStale: causes.some((cause, at) => cause !== last.causes[at]) };
}

export const useReading = (job: Job): Latest<Reading> | undefined => useOutcome<Reading>(null,
  () => isEmpty(job.needs) ? undefined
    : { words: ["read", "--quiet", ...WRITE_JSON, ...readWords(job)], files: filesOf(job) },
  [job.needs, job.otherFlags], TYPING_MILLISECONDS);

/** Lower is better, and earlier figures count first. */
function rank(answer: Answer): number[] {
  const [cost, bound] = "budget" in answer
    ? [-answer.formed, answer.upper_bound] : [answer.tile_count, -answer.lower_bound];
  return [cost, answer.painted ?? 0, bound, -(answer.painted_bound ?? 0)];
}

function isWorse(answer: Answer, other: Answer): boolean {
  const others = rank(other);
  return (rank(answer).map((each, at) => each - (others[at] ?? 0)).find(Boolean) ?? 0) > 0;
}

export interface Solving {
  /** It may be that of an earlier job, while this one is being solved. */
  result?: Result;
  isBusy: boolean;
  progress?: Progress;
  failure?: string;
}

export function useSolving(job: Job, saved?: Result): [Solving, { stop(): void; goOn(): void }] {
  const [state, setState] = useState<Solving>({ result: saved, isBusy: saved?.job !== job });
  const running = useRef<Run<Answer>>();
  const isFirst = useRef(true);

  /** A search that goes on finds its bound again from the start, and so may end behind. */
  async function solve(seconds: number, before?: Result): Promise<void> {
    const refused = outputFlag(job);
    if (refused)
      return setState({ isBusy: false, failure: `The page has no use for ${refused}; take it out of “Other flags”.` });
    const started = performance.now();
    const flags = [...WRITE_JSON, "--extra-output", `${OUT}/tiles.csv`, "--progress", "--time-limit",
      String(seconds), ...before ? ["--warm-start", PLAN, "--seed", String(Math.round(started))] : []];
    setState((old) => ({ result: old.result, isBusy: true }));
    running.current = run<Answer>(solveCommand(job, flags, before && { [PLAN]: before.json }),
      (progress) => setState((old) => ({ ...old, progress })));
    const outcome = await running.current.outcome;
    const { json: answer, files: { [JSON_FILE]: json, "tiles.csv": csv } } = outcome;
    if (!answer || !json || !csv)
      return setState({ result: before, isBusy: false, failure: failureOf(outcome) });
    const found = before && isWorse(answer, before.answer) ? before : { job, answer, json, csv };
    const spent = (performance.now() - started) / 1000 + (before?.seconds ?? 0);
    setState({ result: { ...found, seconds: spent }, isBusy: false });
  }

  useEffect(() => {
    const isDue = !isEmpty(job.needs) && state.result?.job !== job;
    setState((old) => ({ result: isEmpty(job.needs) ? undefined : old.result, isBusy: isDue }));
    const timer = isDue
      ? setTimeout(() => void solve(FIRST_SECONDS), isFirst.current ? 0 : TYPING_MILLISECONDS)
      : undefined;
    isFirst.current = false;
    return () => {
      clearTimeout(timer);
      running.current?.abandon();
    };
  }, [job]);

  return [state, {
    stop: () => running.current?.stop(),
    goOn: () => void solve(MORE_SECONDS, state.result),
  }];
}
