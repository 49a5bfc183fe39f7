// What a person has asked for, and the tool's words for it.
import type { Bytes, Command, Files } from "./messages";

/** Typed text, or a file that cannot be edited here. A correction is an offer that was taken. */
export interface Source { name: string; content: string | Bytes; corrections: string[][] }

export interface Job {
  isSpelled: boolean;
  needs: Source;
  owned: Source;
  mayFill: boolean;
  sides: number;
  /** Each has a list on each line. */
  same: string;
  apart: string;
  hasBudget: boolean;
  budget: number;
  fewestSides: boolean;
  otherFlags: string;
}

export const encode = (text: string): Bytes => new TextEncoder().encode(text);
export const isEmpty = ({ content }: Source): boolean =>
  typeof content === "string" && !content.trim();
export const bytesOf = ({ content }: Source): Bytes =>
  typeof content === "string" ? encode(content) : content;

export const ownedName = (job: Job): string =>
  job.owned.name === job.needs.name ? `owned-${job.owned.name}` : job.owned.name;

export function filesOf(job: Job): Files {
  const files = { [job.needs.name]: bytesOf(job.needs) };
  return isEmpty(job.owned) ? files : { ...files, [ownedName(job)]: bytesOf(job.owned) };
}

/** Single letters may stand side by side, or with spaces between them. */
function listFlags(job: Job, flag: string, lists: string): string[] {
  return lists.split("\n").map((list) => list.trim()).filter(Boolean)
    .flatMap((list) => [flag, job.isSpelled ? list.replace(/\s*,\s*|\s+/g, ",") : list]);
}

function otherFlags(job: Job): string[] {
  const words = job.otherFlags.match(/(?:[^\s'"]|'[^']*'|"[^"]*")+/g) ?? [];
  return words.map((word) => word.replace(/'([^']*)'|"([^"]*)"/g, "$1$2"));
}

/** Those of the other flags that bear on what a symbol is, which every command needs. */
function symbolFlags(words: string[]): string[] {
  return words.filter((word, at) =>
    /^--(keep-case$|literal$|ignore($|=))/.test(word) || words[at - 1] === "--ignore");
}

const spelling = (job: Job): string[] => job.isSpelled ? ["--words"] : [];
const fileWords = (job: Job): string[] =>
  [job.needs.name, ...spelling(job), ...job.needs.corrections.flat()];

export const readWords = (job: Job): string[] =>
  [...fileWords(job), ...symbolFlags(otherFlags(job))];
export const sameFlags = (job: Job): string[] => listFlags(job, "--same", job.same);

/** For another file of scenarios, whose symbols must be read in the same way. */
export const trialFlags = (job: Job): string[] =>
  [...spelling(job), ...symbolFlags(readWords(job)), ...sameFlags(job)];

export function solveWords(job: Job): string[] {
  const owned = [job.mayFill ? "--fill" : "--have", ownedName(job), ...job.owned.corrections.flat()];
  return [
    "solve", ...fileWords(job), "--sides", String(job.sides),
    ...sameFlags(job), ...listFlags(job, "--apart", job.apart),
    ...isEmpty(job.owned) ? [] : owned,
    ...job.hasBudget ? ["--budget", String(job.budget)] : [],
    ...job.fewestSides ? ["--fewest-sides"] : [],
    ...otherFlags(job),
  ];
}

/** The page's own flags go first, so that the person's win. */
export function solveCommand(job: Job, flags: string[], files: Files = {}): Command {
  const [command = "", ...words] = solveWords(job);
  return {
    words: [command, "--quiet", "--memory-limit", "1G", ...flags, ...words],
    files: { ...filesOf(job), ...files },
  };
}

export const shellLine = (job: Job): string => ["mft", ...solveWords(job)]
  .map((word) => /^[\w./,=:+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)
  .join(" ");
