// The sorts of job that the page opens on, each with its own words and an example.
import signs from "../examples/signs.txt";
import type { Job, Source } from "./job";

/** A singular and a plural. */
export type Noun = [string, string];

export interface Theme {
  id: string;
  title: string;
  tile: Noun;
  side: Noun;
  symbol: Noun;
  scenario: Noun;
  /** What tiles do to a scenario. */
  verb: string;
  prompt: string;
  hint: string;
  ownedHint: string;
  isStaff?: boolean;
  example: Job;
}

const typed = (name: string, content = ""): Source => ({ name, content, corrections: [] });

const usual = {
  isSpelled: false, owned: typed("owned.txt"), mayFill: false, sides: 2, same: "", apart: "",
  hasBudget: false, fewestSides: false, otherFlags: "",
};

const blocks: Theme = {
  id: "blocks",
  title: "Holiday blocks",
  tile: ["block", "blocks"],
  side: ["face", "faces"],
  symbol: ["letter", "letters"],
  scenario: ["phrase", "phrases"],
  verb: "spell",
  prompt: "What should the blocks spell?",
  hint: "One word or phrase on each line. They are shown one at a time.",
  ownedHint: "One block on each line, such as “A, E, N, R, S, T”.",
  example: { ...usual, isSpelled: true, needs: typed("words.txt", signs), sides: 6, budget: 6 },
};

const dates = Array.from({ length: 31 }, (_, day) => `${day + 1}`.padStart(2, "0"));

const calendar: Theme = {
  id: "calendar",
  title: "Calendar cubes",
  tile: ["cube", "cubes"],
  side: ["face", "faces"],
  symbol: ["digit", "digits"],
  scenario: ["number", "numbers"],
  verb: "show",
  prompt: "Which numbers should the cubes show?",
  hint: "One on each line. Here a 6 turns into a 9, which saves a cube.",
  ownedHint: "One cube on each line, such as “0, 1, 2, 3, 4, 5”.",
  example: {
    ...blocks.example, needs: typed("numbers.txt", `${dates.join("\n")}\n`), same: "6, 9", budget: 2,
  },
};

const tokens: Theme = {
  id: "tokens",
  title: "Deck tokens",
  tile: ["token", "tokens"],
  side: ["side", "sides"],
  symbol: ["picture", "pictures"],
  scenario: ["deck", "decks"],
  verb: "serve",
  prompt: "Which tokens does each deck need?",
  hint: "One deck on each line, such as “Red: 4x Goblin, 2x Treasure”. One is played at a time.",
  ownedHint: "One sort on each line, such as “3x Goblin / Zombie”.",
  example: {
    ...usual,
    budget: 10,
    needs: typed("decks.txt", `Red: 5x Goblin, 2x Treasure, 1x Dragon
Black: 4x Zombie, 2x Bat, 1x Treasure
Green: 3x Wolf, 3x Elf, 1x Food
White: 4x Soldier, 1x Angel, 2x Food
`),
  },
};

const staff: Theme = {
  id: "staff",
  title: "A café’s staff",
  tile: ["person", "people"],
  side: ["skill", "skills"],
  symbol: ["job", "jobs"],
  scenario: ["day", "days"],
  verb: "cover",
  prompt: "Who is needed on each day?",
  hint: "One day on each line, such as “Friday: 2x Kitchen, 1x Bar”, or a table from a spreadsheet.",
  ownedHint: "One person on each line, such as “P1: Till, Bar”, or a table of who can do what.",
  isStaff: true,
  example: {
    ...usual,
    budget: 0,
    mayFill: true,
    needs: typed("days.txt", `Monday: 1x Till, 1x Kitchen, 1x Bar
Tuesday: 1x Till, 3x Kitchen
Wednesday: 2x Till, 1x Kitchen, 1x Bar
Thursday: 1x Kitchen, 3x Bar
Friday: 1x Till, 2x Kitchen, 2x Bar
Saturday: 3x Till, 1x Kitchen, 1x Bar
`),
    owned: typed("staff.txt", "P1: Till, Kitchen\nP2: Kitchen\nP3: Till\nP4: Bar\n"),
  },
};

export const themes: [Theme, ...Theme[]] = [blocks, calendar, tokens, staff];

export const figure = (count: number): string => count.toLocaleString("en");
export const counted = (count: number, noun: Noun): string =>
  `${figure(count)} ${noun[count === 1 ? 0 : 1]}`;
export const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** The capital of ß is one letter, where toUpperCase would write SS. */
export const capitals = (text: string): string => text.replaceAll("ß", "ẞ").toUpperCase();

/** A sentence of the tool in the theme's words. What stands in quotes is the person's own. */
export function translate(text: string, theme: Theme): string {
  return text.replace("the owned ones", "those that you have")
    .replace(/than are blank/, theme.isStaff ? "than your people can still learn" : "$&")
    .replace(/"[^"]*"|--[\w-]+|\b(tile|side|symbol|scenario)(s?)\b/g,
    (all, word?: "tile" | "side" | "symbol" | "scenario", plural?: string) =>
      word ? theme[word][plural ? 1 : 0] : all);
}
