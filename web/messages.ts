// What the page and a worker tell each other, and the tool's JSON, which docs/formats.md defines.

export type Bytes = Uint8Array<ArrayBuffer>;
export type Files = Record<string, Bytes>;

/** The tool runs in a folder with the files. What it writes to OUT comes back. */
export interface Command { words: string[]; files: Files }
export const OUT = "/out";
export const JSON_FILE = "result.json";

export interface Outcome<Json> {
  status: number;
  messages: string[];
  files: Files;
  /** The parsed JSON_FILE. */
  json?: Json;
}

export interface Progress { seconds: number; answer: number; bound: number }
export type ToWorker = { tool: WebAssembly.Module; command: Command } | "stop";
export type FromWorker = { progress: Progress } | { outcome: Outcome<unknown> };

export const TOO_LARGE =
  "This is too large for a browser. The mft tool, on a computer, takes far larger files.";

export interface Note { file: string; line: number | null; text: string; flags: string[][] }
export interface Scenario { line: number; name: string | null; symbols: Record<string, number> }
export type Role = "name" | "symbol" | "count" | "weight" | "header" | "title" | "total" | "skipped";
export interface Cell { column: number; text: string; role: Role }

export interface Reading {
  /** Only the first few hundred come to the page. */
  scenarios: Scenario[];
  scenario_count: number;
  notes: Note[];
  rows: { line: number; cells: Cell[] }[];
}

export interface Kind { sides: (string | null)[]; count: number; name?: string; added?: string[] }

interface Figures {
  status: "optimal" | "feasible";
  explanation: string;
  tile_count: number;
  sides: number;
  tiles: Kind[];
  owned?: Kind[];
  filled?: Kind[];
  kept?: Kind[];
  painted?: number;
  painted_bound?: number;
  notes: Note[];
}

export interface Fewest extends Figures {
  lower_bound: number;
  one_sided_count: number;
  proved_bound?: number;
}

export interface OnBudget extends Figures {
  budget: number;
  formed: number;
  total: number;
  upper_bound: number;
  formed_scenarios: number[];
}

export type Answer = Fewest | OnBudget;
export const hasOwned = (answer: Answer): boolean => Boolean(answer.owned ?? answer.kept);

export interface Placement {
  symbol: string;
  count: number;
  owned: boolean;
  kind: number;
  side: number;
}

export interface Layouts { layouts: { scenario: number; placements: Placement[]; spelling?: Placement[] }[] }
export interface Report { shortages: { symbols: string[]; needed: number; available: number }[] }
