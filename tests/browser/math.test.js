// Math looks the same under our stylesheet and embedded fonts as under KaTeX's own.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { folder, open, run, write } from "./support.js";

const KATEX_CSS = import.meta.resolve("katex/dist/katex.css");
const SCREENSHOTS = fileURLToPath(new URL("../../target/screenshots", import.meta.url));
const authors = readFileSync(new URL("formulas.txt", import.meta.url), "utf8").trim().split("\n");

// Without the page's own typography and its wrapping of long formulas, the math's stylesheet is all that differs.
write("bare/web/page.css", ".katex-display > .katex { white-space: nowrap !important; }");
write("bare/web/content.css", "");

async function assertSameAsKatex(t, name, source, least) {
  run("fftwalk", "build", write(`${name}.md`, source), "-o", `${name}.html`, "--templates", "bare");
  const html = readFileSync(path.join(folder, `${name}.html`), "utf8");
  write(`${name}-katex.html`, html.replace(/<style>[^]*?<\/style>/, `<link rel="stylesheet" href="${KATEX_CSS}">`));
  const images = [];
  for (const file of [`${name}.html`, `${name}-katex.html`]) {
    const page = await open(t, file, { viewport: { width: 900, height: 900 } });
    assert.ok((await page.locator(".katex").count()) >= least);
    // A glyph that was placed while the fonts were loading may stay a pixel off, so the page is laid out anew.
    await page.evaluate(() => document.body.replaceWith(document.body.cloneNode(true)));
    images.push(await page.screenshot({ fullPage: true, path: path.join(SCREENSHOTS, `${file}.png`) }));
  }
  assert.ok(images[0].equals(images[1]), `the screenshots in ${SCREENSHOTS} differ`);
}

/** Each character that the formulas and figures show, with its place in its formula or figure. */
function characters() {
  return [...document.querySelectorAll(".katex-html, .fftwalk-svg")].flatMap((whole) => {
    const home = whole.closest("p, li, td, th, h1, h2, h3, h4, svg").getBoundingClientRect();
    const walker = document.createTreeWalker(whole, NodeFilter.SHOW_TEXT);
    const found = [];
    for (let node; (node = walker.nextNode()); ) {
      for (const { 0: character, index } of node.data.matchAll(/[^\s\u200b]/gu)) {
        const range = new Range();
        range.setStart(node, index);
        range.setEnd(node, index + character.length);
        const { x, y, width, height } = range.getBoundingClientRect();
        if (width) found.push({ character, near: whole.textContent, box: [x - home.x, y - home.y, width, height] });
      }
    }
    return found;
  });
}

/** With a stylesheet of the user's, a page has KaTeX's own markup and whole fonts. */
async function assertLeanLooksTheSame(t, name, source) {
  run("fftwalk", "templates", "own");
  write("own/web/math.css", `${readFileSync(path.join(folder, "own/web/math.css"), "utf8")}\n`);
  run("fftwalk", "build", write(`${name}.md`, source), "-o", `${name}-lean.html`);
  run("fftwalk", "build", `${name}.md`, "-o", `${name}-whole.html`, "--templates", "own");
  // Print media has every part laid out.
  const pages = [await open(t, `${name}-lean.html`, { print: true }), await open(t, `${name}-whole.html`, { print: true })];
  assert.deepEqual(await Promise.all(pages.map(async (page) => (await page.locator(".mord").count()) > 0)), [false, true]);
  assert.deepEqual(await pages[0].evaluate(() => [...document.fonts].filter((font) => font.status === "error").length), 0);
  const [lean, whole] = await Promise.all(pages.map((page) => page.evaluate(characters)));
  assert.equal(lean.map(({ character }) => character).join(""), whole.map(({ character }) => character).join(""));
  assert.ok(lean.length > 500);
  const moved = lean.filter(({ box }, at) => box.some((length, side) => Math.abs(length - whole[at].box[side]) > [1, 1, 0.1, 0.1][side]));
  assert.deepEqual(moved.slice(0, 5).map((found) => ({ ...found, whole: whole[lean.indexOf(found)].box })), []);
}

const inline = authors.filter((tex) => !/\{align\}|\{CD\}|\\tag/.test(tex));
const AUTHORS = [...authors.map((tex) => `$$ ${tex} $$`), ...inline.map((tex) => `In a line, $${tex}$ too.`)].join("\n\n");
const block = (keys) => `\`\`\`fft\n${keys.join("\n")}\n\`\`\`\n`;
const OURS = [
  block(['signal = "1 2 3 4"', 'sections = ["theory", "input", "steps", "result"]']),
  block(['signal = "1e-6, 2e-6, -3e-6"', "inverse = true", 'norm = "ortho"', 'notation = "dsp"', 'sections = ["steps"]']),
  block(['signal = "delta(n-1)/3, N = 16"', "exact = true", 'sections = ["input", "result"]']),
].join("\n");
const FIGURES = block(['signal = "1, -2i, 3e7, 4"', "sample-rate = 8", 'sections = ["flow-graph", "spectrum"]']);

test("the math that an author would add", (t) => assertSameAsKatex(t, "authors", AUTHORS, authors.length + inline.length));
test("the math of our own pages", (t) => assertSameAsKatex(t, "ours", OURS, 50));
test("an author's math in lean markup and cut fonts", (t) => assertLeanLooksTheSame(t, "authors", AUTHORS));
test("our own pages in lean markup and cut fonts", (t) => assertLeanLooksTheSame(t, "ours", OURS + FIGURES));
