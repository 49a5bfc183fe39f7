// A field to type into, paste into, or drop a file on.
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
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

/** It is other data once most lines go. */
export function isOtherData(old: Source["content"], content: Source["content"]): boolean {
  if (typeof old !== "string" || typeof content !== "string") return true;
  const before = old.split("\n").filter(Boolean), lines = new Set(content.split("\n"));
  const gone = before.filter((line) => !lines.has(line)).length;
  return !content.trim() || (gone > 1 && 2 * gone > before.length);
}

/** Corrections are for the data that they were made on. The name tells the tool of pasted cells. */
function edited({ name, content: old, corrections }: Source, content: string): Source {
  const hasCells = content.includes("\t") && content.split("\n").every((line) => !line || line.includes("\t"));
  return {
    name: name.replace(/\.(txt|tsv)$/, hasCells ? ".tsv" : ".txt"),
    content,
    corrections: isOtherData(old, content) ? [] : corrections,
  };
}

/** A note names all sheets, but has buttons only for a few. Each sheet is other data. */
function Sheet({ id, flag, source, onEdit }: Pick<Props, "id" | "source" | "onEdit"> & { flag: string }):
  JSX.Element {
  return <label class="choice">Sheet
    <input id={`${id}-sheet`} type="text" placeholder="the first"
      value={source.corrections.find(([each]) => each === flag)?.[1] ?? ""}
      onInput={({ currentTarget: { value } }) => onEdit({ ...source, corrections: value ? [[flag, value]] : [] })} />
  </label>;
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
    await sourceOf(file).then(props.onReplace, () => setFailure(`${file.name} cannot be read.`));
  }

  useEffect(() => setFailure(""), [source]);
  // A field in a section that folds takes the drops on that section, and the main field all others.
  useEffect(() => {
    const section = picker.current?.closest("details"), target: HTMLElement = section ?? document.documentElement;
    const drop = (event: DragEvent): void => {
      if (event.defaultPrevented || !event.dataTransfer?.files.length) return;
      event.preventDefault();
      if (section) section.open = true;
      void take(event.dataTransfer.files);
    };
    target.addEventListener("drop", drop);
    return () => target.removeEventListener("drop", drop);
  });

  return <div>
    <p class="hint" id={`${id}-hint`}>{props.hint}</p>
    {typeof source.content === "string"
      ? <textarea id={id} rows={props.rows} spellcheck={false} value={source.content}
        aria-labelledby={`${id}-title`} aria-describedby={`${id}-hint`}
        onInput={({ currentTarget }) => props.onEdit(edited(source, currentTarget.value))} />
      : <p class="file">{source.name}</p>}
    {/\.(xls[xm]|ods)$/i.test(source.name) && <Sheet {...props}
      flag={id === "owned" ? "--tile-sheet" : "--sheet"} />}
    <div class="row">
      <input type="file" id={`${id}-file`} hidden ref={picker}
        onChange={({ currentTarget: input }) => void take(input.files).then(() => input.value = "")} />
      <button class="plain" onClick={() => picker.current?.click()}>Open or drop a file</button>
      <button class="plain"
        onClick={() => props.onReplace({ name: props.typedName, content: "", corrections: [] })}>Clear</button>
      {props.children}
    </div>
    {failure && <p class="failure" role="alert">{failure}</p>}
  </div>;
}
