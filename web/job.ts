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

/** Single letters may stand side by side, or with spaces between them in place of commas. */
function listFlags(job: Job, flag: string, lists: string): string[] {
  return lists.split("\n").map((list) => list.trim()).filter(Boolean).flatMap((list) =>
    [flag, job.isSpelled && !list.includes(",") ? list.replace(/\s+/g, ",") : list]);
}

function otherFlags(job: Job): string[] {
  const words = job.otherFlags.match(/(?:[^\s'"]|'[^']*'|"[^"]*")+/g) ?? [];
  return words.map((word) => word.replace(/'([^']*)'|"([^"]*)"/g, "$1$2"));
}

// Only solve takes every flag. These patterns pick the ones that other commands need too.
const OF_SYMBOLS = "keep-case|literal|ignore";
const OF_READING = `${OF_SYMBOLS}|words|format|encoding|\\w+-column|transpose|sheet|separator|header|` +
  "names|totals|counts|decimal|yes";
const OF_PROBLEM = `${OF_READING}|same|apart|group|sides|tile-(?!size)[\\w-]+`;

/** The flags with these names, and their values. */
function picked(words: string[], names: string): string[] {
  const pattern = new RegExp(`^--(${names})($|=)`);
  let isWanted = false;
  return words.filter((word) => isWanted = /^(--\w|-[a-z]$)/.test(word) ? pattern.test(word) : isWanted);
}

/** One of the other flags that would take the answer away from the page. */
export const outputFlag = (job: Job): string | undefined => otherFlags(job).find((word) =>
  /^-[oh]|^--(text|json|csv|excel|pdf|svg|(extra-)?output|help|version)($|=)/.test(word));

const spelling = (job: Job): string[] => job.isSpelled ? ["--words"] : [];
const fileWords = (job: Job): string[] =>
  [job.needs.name, ...spelling(job), ...job.needs.corrections.flat()];

export const readWords = (job: Job): string[] =>
  [...fileWords(job), ...picked(otherFlags(job), OF_READING)];
export const sameFlags = (job: Job): string[] =>
  [...listFlags(job, "--same", job.same), ...picked(otherFlags(job), "same")];
export const keepsCase = (job: Job): boolean => readWords(job).includes("--keep-case");

/** For another file of scenarios, whose symbols must be read in the same way. */
export const trialFlags = (job: Job): string[] =>
  [...spelling(job), ...picked(readWords(job), OF_SYMBOLS), ...sameFlags(job)];

function problemWords(job: Job): string[] {
  const owned = [job.mayFill ? "--fill" : "--have", ownedName(job), ...job.owned.corrections.flat()];
  return [
    ...fileWords(job), "--sides", String(job.sides), ...listFlags(job, "--same", job.same),
    ...listFlags(job, "--apart", job.apart), ...isEmpty(job.owned) ? [] : owned,
  ];
}

export const solveWords = (job: Job): string[] => [
  ...problemWords(job),
  ...job.hasBudget ? ["--budget", String(job.budget)] : [],
  ...job.fewestSides ? ["--fewest-sides"] : [],
  ...otherFlags(job),
];

export const checkWords = (job: Job): string[] =>
  [...problemWords(job), ...picked(otherFlags(job), OF_PROBLEM)];

/** The page's own flags go first, so that the person's win. */
export function solveCommand(job: Job, flags: string[], files: Files = {}): Command {
  return {
    words: ["solve", "--quiet", "--memory-limit", "1G", ...flags, ...solveWords(job)],
    files: { ...filesOf(job), ...files },
  };
}

export const shellLine = (...words: string[]): string => ["mft", ...words]
  .map((word) => /^[\w./,=:+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)
  .join(" ");
