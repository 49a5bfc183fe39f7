// Starts the tool in a worker of its own for each command.
import type { Command, FromWorker, Outcome, Progress, ToWorker } from "./messages";

export interface Run<Json> {
  /** It never settles after `abandon`. */
  outcome: Promise<Outcome<Json>>;
  /** Ends a solve with the best that it has. */
  stop(): void;
  abandon(): void;
}

const partOfPage = (id: string): string => document.getElementById(id)?.textContent ?? "";

async function compile(): Promise<WebAssembly.Module> {
  const text = atob(partOfPage("tool"));
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

const compiled = compile();
const script = URL.createObjectURL(new Blob([partOfPage("worker")], { type: "text/javascript" }));

/** Workers that have started and wait for a command: one to read and one to solve. */
const spares: Worker[] = [];

export function run<Json>(command: Command, onProgress?: (progress: Progress) => void): Run<Json> {
  const worker = spares.pop() ?? new Worker(script);
  const send = (message: ToWorker): void => worker.postMessage(message);
  const abandon = (): void => {
    worker.onmessage = null;
    worker.terminate();
  };
  const outcome = new Promise<Outcome<Json>>((resolve) => {
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if ("progress" in data) return onProgress?.(data.progress);
      abandon();
      resolve(data.outcome as Outcome<Json>);
      setTimeout(() => spares.length < 2 && spares.push(new Worker(script)), 100);
    };
    compiled.then((tool) => send({ tool, command })).catch((cause: unknown) => resolve({
      status: 3,
      messages: [`This browser cannot run the solver, which needs WebAssembly: ${String(cause)}`],
      files: {},
    }));
  });
  return { outcome, stop: () => send("stop"), abandon };
}

/** Why a command gave nothing. */
export const failureOf = (outcome: Outcome<unknown>): string =>
  outcome.messages.at(-1) ?? `The solver ended with status ${outcome.status}.`;
