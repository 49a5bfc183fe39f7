// A field to type into, paste into, or drop a file on.
import type { ComponentChildren, JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Source } from "./job";
import { TOO_LARGE } from "./messages";

const MOST_BYTES = 64 << 20;
const MOST_EDITED_BYTES = 100_000;

/** A small file in UTF-8 can be edited. The tool decodes the others. */
async function sourceOf(file: File): Promise<Source> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = bytes.length > MOST_EDITED_BYTES ? "\0"
    : new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  const name = file.name.replace(/^[-.]+|\//g, "_").slice(-80);
  return { name, content: /[\0\ufffd]/.test(text) ? bytes : text, corrections: [] };
}

/** Corrections are for the data that they were made on. It is other data once most lines go. */
function edited(source: Source, content: string): Source {
  const before = String(source.content).split("\n").filter(Boolean), lines = new Set(content.split("\n"));
  const gone = before.filter((line) => !lines.has(line)).length;
  const isOther = !content.trim() || (gone > 1 && 2 * gone > before.length);
  return { ...source, content, corrections: isOther ? [] : source.corrections };
}

interface Props {
  /** The element `id`-title names the field. */
  id: string;
  hint: string;
  rows: number;
  source: Source;
  typedName: string;
  onEdit(source: Source): void;
  onReplace(source: Source): void;
  children?: ComponentChildren;
}

export function SourceField(props: Props): JSX.Element {
  const { id, source } = props;
  const [failure, setFailure] = useState("");
  const picker = useRef<HTMLInputElement>(null);

  async function take(files?: FileList | null): Promise<void> {
    const file = files?.[0];
    if (!file) return;
    if (files.length > 1) return setFailure("Please give one file at a time.");
    if (file.size > MOST_BYTES) return setFailure(TOO_LARGE);
    setFailure("");
    await sourceOf(file).then(props.onReplace, () => setFailure(`${file.name} cannot be read.`));
  }

  return <div onDrop={(event) => void take(event.dataTransfer?.files)}>
    <p class="hint" id={`${id}-hint`}>{props.hint}</p>
    {typeof source.content === "string"
      ? <textarea id={id} rows={props.rows} spellcheck={false} value={source.content}
        aria-labelledby={`${id}-title`} aria-describedby={`${id}-hint`}
        onInput={({ currentTarget }) => props.onEdit(edited(source, currentTarget.value))} />
      : <p class="file">{source.name}</p>}
    <div class="row">
      <input type="file" id={`${id}-file`} hidden ref={picker}
        onChange={({ currentTarget: input }) => void take(input.files).then(() => input.value = "")} />
      <button class="plain" onClick={() => picker.current?.click()}>Open or drop a file</button>
      <button class="plain" onClick={() => {
        setFailure("");
        props.onReplace({ name: props.typedName, content: "", corrections: [] });
      }}>Clear</button>
      {props.children}
    </div>
    {failure && <p class="failure" role="alert">{failure}</p>}
  </div>;
}
