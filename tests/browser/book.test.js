// The repository's course, as mdBook builds it.
import assert from "node:assert/strict";
import path from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { PHONE, folder, open, overflowing, run, seriousViolations } from "./support.js";

process.env.MDBOOK_PREPROCESSOR__FFTWALK__COMMAND = "fftwalk mdbook";
run("mdbook", "build", fileURLToPath(new URL("../..", import.meta.url)), "--dest-dir", path.join(folder, "book"));

for (const theme of ["light", "rust", "coal", "navy", "ayu"]) {
  test(`math and figures take the colours of the ${theme} theme`, async (t) => {
    const page = await open(t, "book/butterfly.html");
    await page.locator("#mdbook-theme-toggle").click();
    await page.locator(`#mdbook-theme-${theme}`).click();
    await page.reload();
    const style = (selector, property) => page.$eval(selector, (node, property) => getComputedStyle(node)[property], property);
    const ink = await style("main", "color");
    assert.deepEqual([await style("main p .katex", "color"), await style("text.input", "fill")], [ink, ink]);
    assert.deepEqual(await seriousViolations(page, "figure"), []);
    assert.deepEqual(page.problems, []);
  });
}

test("every chapter fits a phone, with its fonts loaded and no request to the network", async (t) => {
  const page = await open(t, "book/print.html", PHONE);
  assert.deepEqual(await overflowing(page, "html, main, .katex-display"), []);
  assert.ok(await page.evaluate(() => [...document.fonts].some((font) => font.family === "KaTeX_Math" && font.status === "loaded")));
  assert.equal(await page.locator(".fftwalk-stepper").count(), await page.locator(".fftwalk-live").count());
  assert.deepEqual(page.problems, []);
});

test("the arrow keys step the graph, and do not turn the page", async (t) => {
  const page = await open(t, "book/eight-points.html");
  await page.getByRole("button", { name: "Next" }).click();
  await page.keyboard.press("ArrowRight");
  await page.getByText("Butterfly 2 of 12").waitFor();
  assert.match(page.url(), /eight-points/);
});

test("search finds generated text", async (t) => {
  const page = await open(t, "book/index.html");
  await page.locator("#mdbook-search-toggle").click();
  await page.locator("#mdbook-searchbar").pressSequentially("parseval");
  assert.match(await page.locator("#mdbook-searchresults li").first().textContent(), /Parseval/);
});
