// Printing, downloads, and the same job as a command.
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { checkWords, filesOf, shellLine, solveCommand, solveWords } from "./job";
import type { Bytes, Command, Fewest, Outcome } from "./messages";
import { OUT } from "./messages";
import { forgetSheets, printSheets } from "./sheets";
import type { Result } from "./solving";
import { PLAN, withTiles, WRITE_JSON } from "./solving";
import { useStored } from "./store";
import type { Theme } from "./themes";
import { capital, counted, translate } from "./themes";
import type { Run } from "./tool";
import { failureOf, run } from "./tool";

const PROOF_SECONDS = 10;

function download(name: string, ...parts: (Bytes | string)[]): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob(parts));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Without the mark, Excel does not take the file for UTF-8. */
const downloadCsv = (name: string, bytes: Bytes): void => download(name, "\ufeff", bytes);

/** It ends as soon as the solve has its bound again. */
function proofCommand({ job, json }: Result, bound: number): Command {
  return solveCommand({ ...job, fewestSides: false }, [...WRITE_JSON, "--warm-start", PLAN,
    "--time-limit", `${PROOF_SECONDS}`, "--max-tiles", `${bound - 1}`, "--proof", `${OUT}/proof`],
  { [PLAN]: json });
}

function Printing({ theme, print }: { theme: Theme; print(flags: string[]): Promise<void> }): JSX.Element {
  const [paper, setPaper] = useStored("paper", /-(US|CA|MX)$/.test(navigator.language) ? "letter" : "a4");
  const [size, setSize] = useStored(`${theme.id} size`, theme.id === "tokens" ? "63x88mm" : "");
  useEffect(forgetSheets, [paper, size]);
  return <div class="row">
    <button id="print" class="main"
      onClick={() => void print(["--paper", paper, ...size.trim() ? ["--tile-size", size.trim()] : []])}>
      Print sheets{theme.example.isSpelled && " and a spelling crib"}</button>
    <label class="choice">Paper
      <select id="paper" value={paper} onChange={({ currentTarget }) => setPaper(currentTarget.value)}>
        <option value="a4">A4</option>
        <option value="letter">Letter</option>
      </select></label>
    <label class="choice">{capital(theme.tile[0])} size
      <input id="size" type="text" size={8} placeholder="40mm" value={size}
        onInput={({ currentTarget }) => setSize(currentTarget.value)} /></label>
  </div>;
}

export function TakeAway({ result, theme }: { result: Result; theme: Theme }): JSX.Element {
  const { answer, job } = result;
  const [told, setTold] = useState("");
  const running = useRef<Run<Fewest>>();
  useEffect(() => () => {
    running.current?.abandon();
    forgetSheets();
    setTold("");
  }, [result]);

  /** `use` says what became of the outcome, or nothing if the command failed. */
  async function make(command: Command, use: (outcome: Outcome<Fewest>) => string | undefined):
    Promise<void> {
    running.current?.abandon();
    setTold("Working on it…");
    const outcome = await (running.current = run<Fewest>(command)).outcome;
    setTold(use(outcome) ?? translate(failureOf(outcome), theme));
  }

  const print = (flags: string[]): Promise<void> => make(
    withTiles("print", result, ["--svg", `${OUT}/%d.svg`, "--svg-crib", ...flags]),
    ({ status, files }) => {
      if (status) return undefined;
      printSheets(files);
      return "Print at 100%, without margins" +
        (answer.sides === 2 ? ", on both sides, flipped on the long edge." : ".");
    });
  const layouts = (): Promise<void> => make(
    withTiles("layout", result, ["--output", `${OUT}/layout.csv`]),
    ({ files: { "layout.csv": bytes } }) => bytes && (downloadCsv("layout.csv", bytes), ""));
  const proof = (bound: number): Promise<void> => make(proofCommand(result, bound), ({ json, files }) => {
    if (!json || !files.proof) return undefined;
    download("bound.proof", files.proof);
    return `This proof shows that it takes at least ${counted(json.proved_bound ?? 0, theme.tile)}. ` +
      "To test it, download the JSON and the files below too, and run: " +
      shellLine("check", ...checkWords(job), "tiles.json", "--proof", "bound.proof");
  });

  return <div class="takeaway">
    <h3>Take it away</h3>
    {theme.isStaff ? <button id="print" class="main" onClick={() => window.print()}>Print the plan and the rota</button>
      : <Printing theme={theme} print={print} />}
    <div class="row">
      <button id="get-csv" onClick={() => downloadCsv("tiles.csv", result.csv)}>The {theme.tile[1]} (CSV)</button>
      <button id="get-layout" onClick={() => void layouts()}>
        {theme.isStaff ? "The rota" : "Which goes where"} (CSV)</button>
      <button id="get-json" onClick={() => download("tiles.json", result.json)}>For mft (JSON)</button>
      {"lower_bound" in answer && answer.lower_bound > 0 &&
        <button id="get-proof" onClick={() => void proof(answer.lower_bound)}>The proof</button>}
    </div>
    <p id="told" class="hint" role="status">{told}</p>
    <details>
      <summary>The same job as a command</summary>
      <pre id="command">{shellLine("solve", ...solveWords(job))}</pre>
      <div class="row">{Object.entries(filesOf(job)).map(([name, bytes]) =>
        <button class="plain" key={name} onClick={() => download(name, bytes)}>Download {name}</button>)}</div>
    </details>
  </div>;
}
