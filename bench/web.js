// The page beside the native tool: node bench/web.js [FILE[:FLAGS]...]
// Prints the median of five runs, each in a fresh profile.
import { execFileSync } from "node:child_process";
import { BUILD, launch, PAGE } from "./browser.js";

/** @typedef {import("puppeteer-core").Page} Page */

const RUNS = 5;
const DICTIONARY = "/usr/share/dict/american-english";
const SOLVED = '.answer[data-busy="false"]:not(.outdated) #quality';
const browser = await launch();

/** @param {() => Promise<number> | number} measure */
async function median(measure) {
  const all = [];
  for (let run = 0; run < RUNS; run++) all.push(await measure());
  return all.sort((a, b) => a - b)[RUNS >> 1] ?? NaN;
}

/** @param {(page: Page) => Promise<number>} measure on a page that has solved its example */
const inPage = (measure) => median(async () => {
  const context = await browser.createBrowserContext();
  const page = await context.newPage();
  page.setDefaultTimeout(0);
  await page.goto(PAGE);
  await page.waitForSelector(SOLVED);
  const seconds = await measure(page);
  await context.close();
  return seconds;
});

/** @param {Page} page */
const now = (page) => page.evaluate(() => performance.now() / 1000);

/**
 * The seconds from giving the file to seeing the answer.
 * @param {Page} page
 * @param {string} file
 * @param {string[]} flags
 */
async function solve(page, file, flags) {
  if (!flags.includes("--words")) await page.click("nav button:nth-child(3)");
  for (const [id, text] of Object.entries({ needs: "", sides: "2", otherFlags: flags.join(" ") }))
    await page.$eval(`#${id}`, (field, value) => {
      Object.assign(field, { value }).dispatchEvent(new Event("input"));
    }, text);
  await page.waitForSelector("#quality", { hidden: true });
  const input = await page.$("input#needs-file");
  const started = await now(page);
  await input?.uploadFile(file);
  await page.waitForSelector(SOLVED);
  return await now(page) - started;
}

/** @param {string[]} words */
function native(words) {
  const started = performance.now();
  execFileSync(`${BUILD}/mft`, ["solve", "--quiet", "--threads", "1", ...words], { stdio: "ignore" });
  return (performance.now() - started) / 1000;
}

console.log(`The first example is solved ${(await inPage(now)).toFixed(2)} s after opening.\n`);
console.log("| File | Native, s | Page, s | Ratio |\n|---|---:|---:|---:|");
for (const job of [`${DICTIONARY}:--words`, ...process.argv.slice(2)]) {
  const [file = "", own = ""] = job.split(":");
  const flags = [...own.split(" ").filter(Boolean), "--time-limit", "600"];
  const alone = await median(() => native([file, ...flags]));
  const shown = await inPage((page) => solve(page, file, flags));
  const figures = [alone.toFixed(2), shown.toFixed(2), (shown / alone).toFixed(1)];
  console.log(`| ${[`${file.split("/").at(-1)} ${own}`.trim(), ...figures].join(" | ")} |`);
}
await browser.close();
