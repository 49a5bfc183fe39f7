// Packs the page into one file: node web/build.mjs TOOL.js OUT VERSION SOURCE NAME=LICENCE...
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const [glue = "", out = "", version = "", source = "", ...licences] = process.argv.slice(2);

/** @param {string} name */
function bundle(name) {
  const { outputFiles } = buildSync({
    entryPoints: [`web/${name}`],
    bundle: true,
    minify: true,
    write: false,
    target: ["chrome110", "firefox115", "safari16.4"],
    loader: { ".txt": "text" },
  });
  return outputFiles.map((file) => file.text).join("");
}

/** @param {string} text */
const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** @param {string} text */
const hash = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/** @param {string} code */
function inlined(code) {
  if (/<\/script|<!--/i.test(code)) throw new Error("the code would end its script element");
  return code;
}

/** @param {string} word */
function licence(word) {
  const [name = "", path = ""] = word.split("=");
  return `======== ${name} ========\n\n${readFileSync(path, "utf8")}`;
}

const style = bundle("style.css");
const script = inlined(bundle("main.tsx"));

/** @type {Record<string, string>} */
const parts = {
  policy: `default-src 'none'; script-src ${hash(script)} 'wasm-unsafe-eval'; worker-src blob:; ` +
    `style-src ${hash(style)}; img-src data:; base-uri 'none'; form-action 'none'`,
  style,
  script,
  version,
  source: escaped(source),
  licences: escaped(licences.map(licence).join("\n")),
  worker: inlined(readFileSync(glue, "utf8") + bundle("worker.ts")),
  tool: gzipSync(readFileSync(glue.replace(/js$/, "wasm")), { level: 9 }).toString("base64"),
};
const template = readFileSync("web/index.html", "utf8");
writeFileSync(out, template.replace(/{{(\w+)}}/g, (_, name) => parts[name] ?? ""));
