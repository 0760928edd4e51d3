// For the benchmark: prints the median time in ms that each file takes to open. The files take turns.
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const ROUNDS = 9;
const files = process.argv.slice(2).map((name) => ({ name, times: /** @type {number[]} */ ([]) }));

/** Runs in the page. It notes when the page has loaded and been painted in its own fonts. */
function watch() {
  const note = () => document.documentElement.setAttribute("data-painted", String(performance.now()));
  const afterPaint = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  addEventListener("load", () => afterPaint().then(() => document.fonts.ready).then(afterPaint).then(note));
}

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
for (let round = 0; round <= ROUNDS; round += 1) {
  for (const { name, times } of files) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    await page.addInitScript(watch);
    // The browser has by then finished making its window.
    await page.waitForTimeout(500);
    await page.goto(pathToFileURL(name).href);
    await page.waitForFunction(() => document.documentElement.dataset.painted, null, { polling: 100 });
    times.push(Number(await page.evaluate(() => document.documentElement.dataset.painted)));
    await page.close();
  }
}
await browser.close();
console.log(JSON.stringify(files.map(({ times }) => times.slice(1).sort((a, b) => a - b)[Math.floor(ROUNDS / 2)])));
