// Runs one command of the tool, whose state lasts no longer than that.
import type { Command, Files, FromWorker, Reading, ToWorker } from "./messages";
import { JSON_FILE, OUT, TOO_LARGE } from "./messages";

const MOST_SCENARIOS = 400;
const STATUS_RESOURCES = 3;

interface FileSystem {
  ignorePermissions: boolean;
  mkdir(path: string): void;
  chdir(path: string): void;
  writeFile(path: string, bytes: Uint8Array): void;
  readdir(path: string): string[];
  readFile(path: string): Files[string];
}

/** Emscripten adds its own members to the object that it is given. */
interface Settings { FS?: FileSystem; isStopping: boolean; [name: string]: unknown }
declare function createTool(settings: Settings): Promise<unknown>;

const settings: Settings = { isStopping: false };
const messages: string[] = [];

function tell(message: FromWorker): void {
  postMessage(message);
}

function parse(bytes: Uint8Array): unknown {
  const json = JSON.parse(new TextDecoder().decode(bytes)) as Partial<Reading>;
  if (json.scenarios) json.scenario_count = json.scenarios.length;
  json.scenarios?.splice(MOST_SCENARIOS);
  return json;
}

function finish(status: number): void {
  const files: Files = {}, { FS } = settings;
  if (!FS) return;
  FS.ignorePermissions = true; // Emscripten's umask leaves new files unreadable.
  for (const name of FS.readdir(OUT))
    if (!name.startsWith(".")) files[name] = FS.readFile(`${OUT}/${name}`);
  try {
    tell({ outcome: { status, messages, files, json: files[JSON_FILE] && parse(files[JSON_FILE]) } });
  } catch (cause) {
    fail(cause);
  }
}

function fail(cause: unknown): void {
  const text = cause instanceof RangeError ? TOO_LARGE : `The solver failed: ${String(cause)}`;
  tell({ outcome: { status: STATUS_RESOURCES, messages: [text], files: {} } });
}

function hear(line: string): void {
  if (line.startsWith("{")) tell({ progress: JSON.parse(line) });
  else messages.push(line.includes("out of memory") ? TOO_LARGE : line.replace(/^mft: /, ""));
}

function start(tool: WebAssembly.Module, command: Command): void {
  createTool(Object.assign(settings, {
    arguments: command.words,
    printErr: hear,
    print: () => {},
    stdin: () => null,
    onExit: finish,
    instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void) {
      WebAssembly.instantiate(tool, imports).then(done, fail);
      return {};
    },
    preRun() {
      settings.FS?.mkdir(OUT);
      settings.FS?.mkdir("/in");
      settings.FS?.chdir("/in");
      for (const [name, bytes] of Object.entries(command.files)) settings.FS?.writeFile(name, bytes);
    },
  })).catch(fail);
}

onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if (data === "stop") settings.isStopping = true;
  else start(data.tool, data.command);
};
onerror = (message, _file, _line, _column, error) => fail(error ?? message);
