// For the benchmark: prints the playground's median times in ms, to its first page and from a change to the next.
import { chromium } from "playwright-core";

const ROUNDS = 9;
const address = new URL("../../playground/dist/index.html", import.meta.url).href;

/** @param {number[]} times */
const median = (times) => times.slice(1).sort((a, b) => a - b)[Math.floor(ROUNDS / 2)];

/** Runs in the page. It notes when the part of each walkthrough that is in sight has been painted. */
function watch() {
  const painted = () => document.documentElement.setAttribute("data-painted", String(performance.now()));
  const observer = new MutationObserver(() => requestAnimationFrame(() => setTimeout(painted)));
  observer.observe(document, { subtree: true, attributeFilter: ["data-in-sight"] });
}

/** @param {string} signal */
function type(signal) {
  const box = document.querySelector("textarea");
  document.documentElement.removeAttribute("data-painted");
  const now = performance.now();
  if (box) Object.assign(box, { value: signal }).dispatchEvent(new Event("input"));
  return now;
}

/** @param {import("playwright-core").Page} page */
const paintedAt = async (page) => Number(await page.locator("html[data-painted]").getAttribute("data-painted"));

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
const [first, next] = /** @type {number[][]} */ ([[], []]);
for (let round = 0; round <= ROUNDS; round += 1) {
  // Each page has a profile of its own, so nothing is cached.
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.addInitScript(watch);
  // The browser has by then finished making its window.
  await page.waitForTimeout(500);
  await page.goto(address);
  first.push(await paintedAt(page));
  await page.waitForSelector("#page[aria-busy=false]");
  await page.frameLocator("#page").locator("#stage-3").evaluate((heading) => heading.scrollIntoView());
  await page.waitForTimeout(1000);
  const start = await page.evaluate(type, `${round} 1 4 1 5 9 2 6`);
  next.push((await paintedAt(page)) - start);
  await page.close();
}
await browser.close();
console.log(JSON.stringify([median(first), median(next)]));
