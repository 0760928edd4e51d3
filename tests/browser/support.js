// Runs `fftwalk`, `mdbook` and Chromium from the PATH. CHROMIUM names another browser binary.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { chromium } from "playwright-core";

const onPath = (name) => process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, name)).find(existsSync);
const executablePath = process.env.CHROMIUM ?? ["chromium", "chromium-browser", "google-chrome"].map(onPath).find(Boolean);
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });

export const folder = mkdtempSync(path.join(tmpdir(), "fftwalk-"));
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

export const PHONE = { viewport: { width: 360, height: 740 } };
/** The text area of A4 inside the page's 18 mm margins. */
export const A4 = { viewport: { width: 657, height: 986 }, print: true };

export function run(command, ...args) {
  execFileSync(command, args, { cwd: folder, stdio: "pipe" });
}

export function write(name, text) {
  mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
  writeFileSync(path.join(folder, name), text);
  return name;
}

let pages = 0;
/** Writes a walkthrough, and returns its file's name. */
export function walkthrough(...args) {
  const name = `page-${(pages += 1)}.html`;
  run("fftwalk", "page", ...args, "-o", name);
  return name;
}

/** Opens a file for the length of test `t`. `page.problems` gathers script errors and blocked network requests. */
export async function open(t, name, { print = false, hash = "", ...options } = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, ...options });
  t.after(() => page.close());
  page.requests = [];
  page.problems = [];
  page.on("request", (request) => request.url().startsWith("data:") || page.requests.push(request.url()));
  page.on("pageerror", (error) => page.problems.push(error.message));
  await page.route(/^(?!file:|data:|blob:)/, (route) => {
    page.problems.push(route.request().url());
    return route.abort();
  });
  await page.emulateMedia({ media: print ? "print" : "screen" });
  await page.goto(pathToFileURL(path.join(folder, name)).href + (hash && `#${hash}`));
  await page.evaluate(() => document.fonts.ready);
  return page;
}

/** The start of each of these elements whose content is wider than it is. */
export function overflowing(page, selector) {
  return page.$$eval(selector, (boxes) =>
    boxes.filter((box) => box.scrollWidth > box.clientWidth + 1).map((box) => `${box.className}: ${box.textContent.slice(0, 120)}`),
  );
}

export async function seriousViolations(page, selector = "html") {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate((selector) => axe.run(selector, { resultTypes: ["violations"] }), selector);
  return violations.filter(({ impact }) => ["serious", "critical"].includes(impact)).map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`);
}
