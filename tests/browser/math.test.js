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
    images.push(await page.screenshot({ fullPage: true, path: path.join(SCREENSHOTS, `${file}.png`) }));
  }
  assert.ok(images[0].equals(images[1]), `the screenshots in ${SCREENSHOTS} differ`);
}

test("the math that an author would add", (t) => {
  const inline = authors.filter((tex) => !/\{align\}|\{CD\}|\\tag/.test(tex));
  const source = [...authors.map((tex) => `$$ ${tex} $$`), ...inline.map((tex) => `In a line, $${tex}$ too.`)].join("\n\n");
  return assertSameAsKatex(t, "authors", source, authors.length + inline.length);
});

test("the math of our own pages", (t) => {
  const block = (keys) => `\`\`\`fft\n${keys.join("\n")}\n\`\`\`\n`;
  const source = [
    block(['signal = "1 2 3 4"', 'sections = ["theory", "input", "steps", "result"]']),
    block(['signal = "1e-6, 2e-6, -3e-6"', "inverse = true", 'norm = "ortho"', 'notation = "dsp"', 'sections = ["steps"]']),
    block(['signal = "delta(n-1)/3, N = 16"', "exact = true", 'sections = ["input", "result"]']),
  ];
  return assertSameAsKatex(t, "ours", source.join("\n"), 50);
});
