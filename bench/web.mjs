// The page beside the native tool. Each time is the median of three runs in fresh profiles.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { BUILD, launch, PAGE } from "./browser.mjs";

/** @typedef {import("puppeteer-core").Page} Page */

const RUNS = 3;
const DICTIONARY = "/usr/share/dict/american-english";
/** With one thread and a work limit, both take the same steps. */
const WORK = "--work-limit 1000000000";
const SOLVED = '.answer[data-busy="false"]:not(.outdated) #quality';
const browser = await launch();

/** @param {() => Promise<number[]> | number[]} measure */
async function medians(measure) {
  /** @type {number[][]} */
  const all = [];
  for (let run = 0; run < RUNS; run++) all.push(await measure());
  return (all[0] ?? []).map((_, at) =>
    all.map((each) => each[at] ?? NaN).sort((a, b) => a - b)[RUNS >> 1] ?? NaN);
}

/** @param {(page: Page) => Promise<number[]>} measure on a page that has solved its example */
const inPage = (measure) => medians(async () => {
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
 * The seconds from giving the file to seeing the answer, and those of the solve's own worker.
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
  return [await now(page) - started,
    await page.$eval(SOLVED, (element) => Number(element.getAttribute("data-seconds")))];
}

/** @param {string[]} words */
function native(words) {
  const started = performance.now();
  execFileSync(`${BUILD}/mft`, ["solve", "--quiet", "--threads", "1", ...words], { stdio: "ignore" });
  return (performance.now() - started) / 1000;
}

/** @param {string} call to a function of families.py */
function generated(call) {
  const path = `${BUILD}/${call.replace(/\W+/g, "-")}web.txt`;
  const program = `import families; print(*families.${call}, sep="\\n")`;
  writeFileSync(path, execFileSync("python3", ["-B", "-c", program], { cwd: "bench" }));
  return path;
}

const jobs = [
  ["wamerican", DICTIONARY, "--words"],
  ["wamerican, 8 tiles of 6 sides", DICTIONARY, `--words --sides 6 --budget 8 ${WORK}`],
  ["dense-100, 3 sides", generated("random_sets(100, 500, 45)"), `--sides 3 ${WORK}`],
  ["few-12x200", generated("random_sets(200, 12, 140)"), WORK],
  ["roster-30", generated("roster(30, 500, 400)"), WORK],
];

const [opened] = await inPage(async (page) => [await now(page)]);
console.log(`The first example is solved ${opened?.toFixed(2)} s after opening.\n`);
console.log("| instance | native s | page s | ratio | shown after s |\n|---|--:|--:|--:|--:|");
for (const [name, file = "", own = ""] of jobs) {
  const flags = [...own.split(" "), "--time-limit", "600"];
  const [alone = NaN] = await medians(() => [native([file, ...flags])]);
  const [shown = NaN, solved = NaN] = await inPage((page) => solve(page, file, flags));
  const figures = [alone.toFixed(2), solved.toFixed(2), (solved / alone).toFixed(1), shown.toFixed(2)];
  console.log(`| ${[name, ...figures].join(" | ")} |`);
}
await browser.close();
