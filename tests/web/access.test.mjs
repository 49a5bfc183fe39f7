// The page is safe with any text, says what is wrong, and is open to everyone.
import assert from "node:assert/strict";
import { readFileSync, statSync, truncateSync } from "node:fs";
import axe from "axe-core";
import { BUILD } from "../../bench/browser.mjs";
import { visit } from "./browser.mjs";

visit("it is one small file that may not use the network, with its licences", async (user, page) => {
  assert.ok(statSync(`${BUILD}/mft.html`).size < 4e6);
  const policy = await page.$eval("meta[http-equiv=Content-Security-Policy]", (meta) => meta.content);
  assert.match(policy, /^default-src 'none';/);
  assert.doesNotMatch(policy, /http|\*|'unsafe-|connect-src/);
  const footer = await user.sees("footer");
  for (const notice of ["GNU GENERAL PUBLIC", "Makhorin", "utf8proc", "Lehtinen", "Expat", "Gailly",
    "Vollant", "Jason Miller", "Emscripten", "musl", "Its source is"])
    assert.ok(footer.includes(notice), notice);
});

visit("markup stays text, in the page and on the sheets", async (user, page) => {
  const markup = "<img src=x onerror=alert(1)><style>*{}</style><script>x</script>&amp;";
  await user.press("Deck");
  await user.upload("#needs-file", user.write("<b>.json",
    JSON.stringify([{ name: markup, symbols: [markup, "elf"] }])));
  await user.answer(/^2 tokens/);
  assert.ok((await user.sees("#plan")).includes(markup));
  await page.evaluate(() => void (window.print = () => {}));
  await user.click("#print");
  assert.match(await user.sees("#sheets", /onerror/), /<img/);
  assert.equal(await page.$(":is(#app, #sheets) :is(img, script, style)"), null);
});

visit("bad input and a file that is too large get a clear message", async (user) => {
  await user.answer();
  await user.upload("#needs-file", user.write("torn.xlsx", readFileSync("examples/cafe.xlsx").subarray(0, 900)));
  await user.sees(".answer .failure", /torn\.xlsx/);
  const huge = user.write("huge.txt", "");
  truncateSync(huge, 65 << 20);
  await user.upload("#needs-file", huge);
  await user.sees(".inputs .failure", /too large for a browser/);
  await user.press("Clear");
  await user.press("Clear");
  await user.press("Undo");
  await user.sees(".file", /torn/);
  await user.press("Back to the example");
  await user.answer(/^9 blocks/);
});

visit("the tiles at hand can be cleared beside a large file", async (user) => {
  const large = user.write("large.txt", "");
  truncateSync(large, 60 << 20);
  await user.upload("#needs-file", large);
  await user.sees(".file", /large/);
  await user.click('::-p-xpath(//details//button[. = "Clear"])');
  await user.press("Undo");
  await user.answer(/^9 blocks/);
});

visit("a job needs only the keyboard", async (user, page) => {
  const tabTo = async (id) => {
    for (let presses = 0; await page.evaluate(() => document.activeElement.id) !== id; presses++) {
      assert.ok(presses < 60, `Tab does not reach ${id}`);
      await page.keyboard.press("Tab");
    }
  };
  await user.answer();
  await tabTo("needs");
  await page.keyboard.down("Control");
  await page.keyboard.press("a");
  await page.keyboard.up("Control");
  await page.keyboard.type("on\nno");
  await user.answer(/^2 blocks/);
  await tabTo("fewest");
  await page.keyboard.press("ArrowDown");
  await user.answer(/2 of 2 phrases/);
  await tabTo("try");
  await page.keyboard.type("o");
  await user.sees("#reply", /^Yes/);
  await tabTo("print");
});

for (const [scheme, width] of [["light", 1280], ["dark", 1280], ["light", 320], ["dark", 390]])
  visit(`axe finds nothing in ${scheme} at ${width} pixels, and nothing overflows`, async (user, page) => {
    await page.setViewport({ width, height: 800 });
    await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: scheme },
      { name: "prefers-reduced-motion", value: "reduce" }]);
    await page.evaluate(axe.source);
    const audit = async () => {
      await page.waitForSelector(".answer:not(.outdated) #table .used");
      await page.$$eval("details", (all) => all.forEach((each) => each.setAttribute("open", "")));
      const { violations } = await page.evaluate(() => window.axe.run());
      assert.deepEqual(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`), []);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth) <= width);
    };
    await audit();
    await user.press("staff");
    await user.put("#needs", "Day,Till,Bar\nMon,2,1\nTue,1,4\nTotal,3,5\n");
    await user.put("#owned", "Al: Till\nBo: Bar\nCy: Bar");
    await user.click("#most");
    await user.answer(/of 2 days/);
    await page.waitForSelector("#chart");
    await audit();
  });
