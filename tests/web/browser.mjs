// Opens the page from a file: address, as a double click does, and works it as a person would.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { BUILD, launch, PAGE } from "../../bench/browser.mjs";

const PATIENCE = 120_000;
const browser = await launch();
after(() => browser.close());

class Visit {
  constructor(page, folder) {
    Object.assign(this, { page, folder });
  }

  /** The text of an element, once it matches. */
  async sees(selector, pattern = /./) {
    let text;
    for (const end = Date.now() + PATIENCE; Date.now() < end; await sleep(40)) {
      text = await this.page.evaluate((each) => document.querySelector(each)?.textContent, selector);
      if (text !== undefined && pattern.test(text)) return text;
    }
    assert.fail(`${selector} shows ${JSON.stringify(text)}, not ${pattern}`);
  }

  /** The headline, once the solve has ended. */
  answer(pattern) {
    return this.sees('.answer[data-busy="false"]:not(.outdated) #headline', pattern);
  }

  /** Pastes over what the field holds. */
  async put(selector, text) {
    await this.page.waitForSelector(selector);
    await this.page.$eval(selector, (field, value) => {
      field.closest("details")?.setAttribute("open", "");
      field.value = value;
      field.dispatchEvent(new Event("input", { bubbles: true }));
    }, text);
  }

  /** Not by position, since a note that appears may move the element. Waits until it is drawn anew. */
  async click(selector) {
    await (await this.page.waitForSelector(selector)).evaluate((element) => {
      element.click();
      return new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    });
  }

  press(text) {
    return this.click(`::-p-xpath(//button[contains(., "${text}")])`);
  }

  write(name, content) {
    writeFileSync(join(this.folder, name), content);
    return join(this.folder, name);
  }

  async upload(selector, path) {
    await (await this.page.waitForSelector(selector)).uploadFile(path);
  }

  async download(selector, name) {
    const path = join(this.folder, name);
    await this.click(selector);
    for (let tries = 0; tries < 3000 && !(existsSync(path) && readFileSync(path).length); tries++)
      await sleep(40);
    return readFileSync(path, "utf8");
  }

  /** The symbols that face the reader, in their order. */
  async shows(expected) {
    await this.page.waitForFunction((text) => [...document.querySelectorAll("#table .used")]
      .sort((a, b) => a.style.order - b.style.order)
      .map((tile) => tile.querySelector(".front").textContent).join("") === text, {}, expected);
  }

  /** The native tool, among the downloads. */
  shell(line) {
    const env = { ...process.env, PATH: `${BUILD}:${process.env.PATH}` };
    return execFileSync("sh", ["-c", line], { cwd: this.folder, env, encoding: "utf8", stdio: "pipe" });
  }
}

/** A test on a fresh profile. The page may make no request and raise no error. */
export function visit(name, body) {
  test(name, { timeout: 3 * PATIENCE }, async () => {
    const folder = mkdtempSync(join(tmpdir(), "mft-page-"));
    const context = await browser.createBrowserContext(
      { downloadBehavior: { policy: "allow", downloadPath: folder } });
    const page = await context.newPage();
    const faults = [];
    page.setDefaultTimeout(PATIENCE);
    page.on("request", (request) => {
      if (request.url() !== PAGE && !/^(blob|data):/.test(request.url())) faults.push(request.url());
    });
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    try {
      await page.setViewport({ width: 1280, height: 900 });
      await page.goto(PAGE);
      await body(new Visit(page, folder), page);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
      rmSync(folder, { recursive: true });
    }
  });
}
