// Whole jobs, from what is typed or dropped to what is downloaded and printed.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { visit } from "./browser.mjs";

/** Random phrases, on which the search and the bound do not meet. */
function hardPhrases() {
  let state = 1;
  const letters = Array.from({ length: 100 }, (_, at) => String.fromCharCode(0x4e00 + at));
  const isTaken = () => (state = state * 48271 % 2147483647) % 5 < 2;
  return Array.from({ length: 400 }, () => letters.filter(isTaken).join("")).join("\n");
}

const count = (text) => Number(/\d+/.exec(text)[0]);

visit("each example opens solved and laid out", async (user) => {
  await user.answer(/^9 blocks can spell all 7 phrases$/);
  await user.sees("#quality", /Proved best/);
  await user.shows("MERRYXMAS");
  await user.press("Calendar");
  await user.answer(/^2 cubes can show all 31 numbers$/);
  await user.press("29");
  await user.shows("29");
  await user.press("Deck");
  await user.answer(/^\d+ tokens can serve all 4 decks$/);
  await user.press("staff");
  await user.answer(/^With 1 more person, you can cover all 6 days$/);
  await user.sees("#plan", /Who learns what.*Whom to hire/);
});

visit("a rota names who does what, and is printed with the plan", async (user, page) => {
  await user.press("staff");
  await user.put("#needs", "Day\tOven\tDoor\nMon\t1\t1\nTue\t2\t0\nWed\t3\t0\n");
  await user.answer(/^3 people can cover all 3 days$/);
  assert.equal(await page.$(".note"), null);
  await user.put("#owned", "Al: Door\nBo: Oven");
  await user.click("#most");
  await user.answer(/^The people that you have can cover 2 of 3 days$/);
  await user.sees("#rota", /^DayOvenDoorMonBoAlTue(Al, Bo|Bo, Al)WedNot covered$/);
  await page.pdf({ path: join(user.folder, "rota.pdf") });
  const printed = user.shell("pdftotext rota.pdf -");
  assert.match(printed, /Who learns what[^]*Not covered/);
  assert.doesNotMatch(printed, /Type the words|Take it away/);
  await user.press("Back to the example");
  await user.answer(/all 6 days/);
  await user.put("#owned", "Cy: Till");
  await user.put("#needs", "");
  await user.press("Back to the example");
  await user.press("Undo");
  assert.equal(await page.$eval("#owned", (field) => field.value), "Cy: Till");
});

visit("a rota of a year with many jobs is printed whole", async (user, page) => {
  const jobs = Array.from({ length: 14 }, (_, at) => `Paediatrics${"ABCDEFGHIJKLMN"[at]}`);
  await user.press("staff");
  await user.put("#needs", Array.from({ length: 365 }, (_, day) => `Day ${day}: ${jobs.join(", ")}`).join("\n"));
  await user.answer(/^14 people/);
  await user.sees("#rota", /Day 364/);
  await page.pdf({ path: join(user.folder, "rota.pdf") });
  const printed = user.shell("pdftotext rota.pdf -");
  for (const job of jobs) assert.equal(printed.split(`${job}:`).length - 1, 365, job);
});

visit("Undo goes back step by step, and changes only what was replaced", async (user, page) => {
  const value = (selector) => page.$eval(selector, (field) => field.value);
  await user.put("#needs", "mine");
  await user.upload("#needs-file", user.write("wrong.txt", "oops"));
  await user.shows("oops");
  await user.press("Clear");
  await user.put("#sides", "3");
  await user.press("Undo");
  await user.press("Undo");
  assert.deepEqual([await value("#needs"), await value("#sides")], ["mine", "3"]);
  await user.press("Redo");
  assert.equal(await value("#needs"), "oops");
});

visit("the example's staff stay while its days are edited", async (user, page) => {
  await user.press("staff");
  await user.answer(/more person/);
  const days = (await page.$eval("#needs", (field) => field.value)).split("\n");
  for (const at of days.keys()) {
    days[at] = days[at].replace(/\dx/, "4x");
    await user.put("#needs", days.join("\n"));
  }
  await user.answer(/^With \d more people/);
});

visit("any sheet can be chosen, and other flags reach the reading", async (user, page) => {
  await user.press("Deck");
  await user.upload("#needs-file", resolve("examples/cafe.xlsx"));
  const saturday = (counts) => user.sees("#reading tbody", new RegExp(`Saturday${counts}$`));
  await saturday("221");
  await page.type("#needs-sheet", "Summer");
  await user.sees("#command", /--sheet Summer/);
  await saturday("10?4");
  await user.press("Use the sheet");
  await saturday("221");
  await page.select('[aria-label="Column 4 holds"]', "skipped");
  await user.sees("#command", /--skip-column/);
  await user.press("Use the sheet “Summer");
  assert.doesNotMatch(await user.sees("#command", /Summer/), /--skip-column/);
  await user.press("Use the sheet “Summer");
  await saturday("221");
  await user.put("#otherFlags", "--seed 2 --sheet Summer");
  await saturday("10?4");
  await user.put("#otherFlags", "--csv");
  await user.sees(".answer .failure", /no use for --csv/);
});

visit("typed words get their blocks, and others can be tried", async (user) => {
  await user.put("#needs", "11\n22\n33\n");
  await user.put("#sides", "2");
  await user.answer(/^3 blocks can spell all 3 phrases$/);
  await user.put("#try", "312");
  await user.sees("#reply", /^Yes/);
  await user.shows("312");
  await user.put("#try", "111");
  assert.doesNotMatch(await user.sees("#reply", /^/), /Yes/);
  await user.sees("#reply", /^No: that takes 3 blocks for 1, and there are only 2\.$/);
  await user.put("#try", "1x");
  await user.sees("#reply", /^No: .* for x, and there are none\.$/);
});

visit("rules and owned tiles change the answer", async (user) => {
  await user.put("#needs", "66\n99\n11");
  await user.put("#sides", "2");
  await user.answer(/^3 blocks/);
  await user.put("#same", "6 9");
  await user.answer(/^2 blocks/);
  await user.put("#same", "6 1, 9 7");
  await user.sees(".note", /"6 1"/);
  await user.put("#same", "6 9");
  await user.put("#apart", "1, 6");
  await user.answer(/^4 blocks/);
  await user.put("#owned", "1, z\n");
  await user.answer(/^With 3 more blocks/);
  await user.put("#try", "z");
  await user.sees("#reply", /^Yes/);
});

visit("a pasted table shows its columns, and a role can be corrected", async (user, page) => {
  await user.press("Deck");
  await user.put("#needs", "Deck\tGoblin\tElf\tYear\nRed\t2\t0\t7\nGreen\t0\t2\t9\n");
  await user.answer(/^11 tokens/);
  await page.select('[aria-label="Column 4 holds"]', "skipped");
  await user.answer(/^2 tokens/);
  await user.sees("#command", /--skip-column 4/);
  await user.press("Leave out column 4");
  await user.answer(/^11 tokens/);
  await page.select('[aria-label="Column 4 holds"]', "skipped");
  await user.answer(/^2 tokens/);
  await user.put("#needs", "Deck\tBat\tElf\tOrc\nRed\t1\t0\t10\nBlack\t0\t2\t1\n");
  await user.answer(/^11 tokens/);
});

visit("a note's offer is a button", async (user) => {
  await user.press("Deck");
  await user.put("#needs", "Deck,Goblin,Elf\nRed,2,0\nGreen,0,2\nTotal,2,2\n");
  await user.answer(/^2 tokens can serve both decks$/);
  await user.press("There are no totals");
  await user.answer(/^4 tokens can serve all 3 decks$/);
});

visit("a workbook gives the native tool's answer, by the command that is shown", async (user, page) => {
  await user.press("staff");
  await user.put("#owned", "");
  await user.upload("#needs-file", resolve("examples/cafe.xlsx"));
  await user.sees(".file", /cafe.xlsx/);
  const shown = count(await user.answer(/^\d+ people/));
  await page.$eval("#command", (line) => line.closest("details").setAttribute("open", ""));
  await user.download("#command + .row button", "cafe.xlsx");
  assert.equal(JSON.parse(user.shell(`${await user.sees("#command")} --json`)).tile_count, shown);
});

visit("letters keep their case and direction", async (user, page) => {
  await user.put("#needs", "FUß");
  await user.shows("FUẞ");
  await user.put("#otherFlags", "--keep-case");
  await user.put("#needs", "Anna");
  await user.shows("Anna");
  await user.put("#needs", "שלום");
  await user.shows("שלום");
  assert.equal(await page.$eval("#table", (table) => table.dir), "rtl");
});

visit("a file can be dropped anywhere, or on the tiles at hand", async (user, page) => {
  const drop = (selector, text) => page.$eval(selector, (element, content) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([content], "-my words.txt"));
    element.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, text);
  await user.answer();
  await drop("#answer", "ab\nba\n");
  await user.answer(/^2 blocks can spell both phrases$/);
  await drop("#owned-title", "a, z\n");
  await user.answer(/^With 1 more block, you can spell both phrases$/);
});

visit("the downloads pass the native checker", async (user) => {
  await user.press("staff");
  await user.answer(/^With 1 more person/);
  for (const [id, name] of [["needs", "days.txt"], ["owned", "staff.txt"]])
    user.write(name, await user.page.$eval(`#${id}`, (field) => field.value));
  await user.download("#get-csv", "tiles.csv");
  await user.download("#get-json", "tiles.json");
  await user.download("#get-proof", "bound.proof");
  const [line] = /mft check.*/.exec(await user.sees("#told", /mft check/));
  for (const tiles of ["tiles.csv", "tiles.json"])
    assert.match(user.shell(line.replace("tiles.json", tiles)), /optimal/);
  assert.match(await user.download("#get-layout", "layout.csv"), /Saturday.*P\d/);
});

visit("a budget has a chart, whose bars choose another", async (user, page) => {
  await user.put("#needs", "cat\nact\ncot\ndog\ngod\nzoo\n");
  await user.put("#sides", "2");
  await user.click("#most");
  await user.put("#budget", "3");
  await user.answer(/^3 blocks can spell 5 of 6 phrases$/);
  await user.sees(".unformed", /zoo/);
  await user.click('#chart [title="4 blocks: 6 of 6"]');
  await user.answer(/^4 blocks can spell 6 of 6 phrases$/);
  await user.put("#needs", "a\nb");
  await user.answer(/2 of 2 phrases$/);
  assert.equal(await page.$('#chart [title$="of 6"]'), null);
});

visit("Stop keeps the best so far, and the search can go on", async (user, page) => {
  await user.put("#otherFlags", "--time-limit 1000");
  await user.put("#sides", "3");
  await user.put("#needs", hardPhrases());
  await user.sees("#progress", /Best so far: \d\d+ blocks\. It cannot be fewer than \d+/);
  assert.equal(await page.$("#headline"), null);
  await user.click("#stop");
  const first = count(await user.answer(/all 400 phrases/));
  await user.sees("#quality", /Best found Fewer may do/);
  await user.click("#go-on");
  await user.click("#stop");
  assert.ok(count(await user.answer(/all 400 phrases/)) <= first);
});

visit("sheets print at their true size, with backs and the crib", async (user, page) => {
  await user.put("#needs", "cat\ndog\n");
  await user.put("#sides", "2");
  await user.answer(/^3 blocks/);
  await page.select("#paper", "a4");
  await page.evaluate(() => void (window.print = () => {}));
  await user.click("#print");
  await user.sees("#told", /^Print at 100%/);
  const sheets = await page.$$eval("#sheets svg", (all) => all.length);
  await page.pdf({ path: join(user.folder, "sheets.pdf"), preferCSSPageSize: true });
  const facts = user.shell("pdfinfo sheets.pdf");
  assert.match(facts, /Page size: +59[45][\d.]* x 84[12]/);
  assert.match(facts, new RegExp(`Pages: +${sheets}\\n`));
  const pages = user.shell("pdftotext sheets.pdf -").split("\f");
  assert.equal(sheets, 3);
  assert.match(pages[2], /c a t[^]*d o g/);
  assert.doesNotMatch(pages.join(), /Type the words/);
  await page.emulateMediaType("print");
  const width = await page.$eval("#sheets svg", (sheet) => sheet.getBoundingClientRect().width);
  assert.ok(Math.abs(width / 96 * 25.4 - 210) < 0.1);
});

visit("work survives a reload, files too", async (user, page) => {
  await user.put("#needs", "hi\nho");
  await user.answer(/^2 blocks/);
  await user.press("Deck");
  await user.upload("#needs-file", user.write("mine.xlsx", readFileSync("examples/cafe.xlsx")));
  await user.sees(".file", /mine.xlsx/);
  const before = await user.answer(/all 6/);
  await page.reload();
  await user.sees(".file", /mine.xlsx/);
  assert.equal(await user.answer(/all 6/), before);
  await user.press("Holiday");
  await user.answer(/^2 blocks can spell both phrases$/);
});
