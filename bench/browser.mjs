// The built page, and a browser for its benchmark and tests. BUILD and BROWSER say which.
import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";

export const BUILD = resolve(process.env["BUILD"] ?? "build");
export const PAGE = pathToFileURL(`${BUILD}/mft.html`).href;

export function launch() {
  const name = process.env["BROWSER"] ?? "chromium";
  const isFirefox = name.includes("firefox");
  return puppeteer.launch({
    browser: isFirefox ? "firefox" : "chrome",
    executablePath: execFileSync("sh", ["-c", 'command -v "$0"', name], { encoding: "utf8" }).trim(),
    // Chromium refuses to start its sandbox as root.
    args: !isFirefox && process.getuid?.() === 0 ? ["--no-sandbox"] : [],
  });
}
