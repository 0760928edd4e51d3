// Pages work offline, fit a phone and a sheet of A4, and are accessible.
import assert from "node:assert/strict";
import { test } from "node:test";
import { A4, PHONE, open, overflowing, run, seriousViolations, walkthrough, write } from "./support.js";

const RAMP = "1 2 3 4 5 6 7 8";

for (const args of [
  [RAMP],
  ["5"],
  ["(n + 1)(1000 - 700i)", "--size", "16", "--notation", "dsp"],
  [RAMP, "--algorithm", "dif", "--inverse", "--precision", "4"],
  ["1e-6 2e-6 3e-6 -4e-6 5e-6 6e-6 7e-6 8e-6"],
  ["n^2", "--size", "12", "--exact"],
  ["n^2", "--size", "16", "--exact"],
  ["n^2", "--size", "7"],
  ["1 2 3", "--convolve", "4 5"],
  ["(1000 - 700i) n", "--size", "64"],
  ["cos(n)", "--size", "1000"],
  ["1 2 3 4 5", "--algorithm", "bluestein"],
  ["0.9 cos(n^2)", "--size", "8", "--fixed", "q15", "--scale", "none"],
  ["0.9 cos(n^2)", "--size", "32", "--fixed", "cmsis-rfft-q31"],
  ["512 + cos(n) + cos(2n)/2 + cos(3n + n^2/90000)", "--size", "1009", "--sample-rate", "8000", "--window", "blackman", "--remove-mean"],
]) {
  test(`nothing is requested, and nothing is cut off: ${args.join(" ")}`, async (t) => {
    const name = walkthrough(...args);
    const phone = await open(t, name, PHONE);
    assert.deepEqual(phone.requests, [phone.url()]);
    assert.deepEqual(phone.problems, []);
    // On a screen, a table or a graph may scroll in its own frame. On paper nothing can.
    assert.deepEqual(await overflowing(phone, "html, .fftwalk-butterfly, .katex-display"), []);
    const paper = await open(t, name, A4);
    assert.deepEqual(await overflowing(paper, "html, .fftwalk-butterfly, .katex-display, .table-wrapper, .fftwalk-scroll"), []);
    const split = await paper.$$eval(".fftwalk-butterfly", (boxes) =>
      boxes.filter((box) => getComputedStyle(box).breakInside !== "avoid" || box.offsetHeight > innerHeight).map((box) => box.textContent),
    );
    assert.deepEqual(split, []);
  });
}

test("an array wraps at its commas, and never inside a value", async (t) => {
  const page = await open(t, walkthrough(RAMP, "--sections", "result"), PHONE);
  const lines = await page.$$eval(".katex-display .katex-base", (runs) => {
    const byTop = Object.groupBy(runs, (run) => Math.round(run.getBoundingClientRect().bottom / 12));
    return Object.values(byTop).map((line) => line.map((run) => run.textContent).join(""));
  });
  assert.ok(lines.length > 2);
  lines.forEach((line) => assert.match(line, /[,\]]$/));
});

test("a link and a search reach what is not yet laid out", async (t) => {
  const name = walkthrough("n^2", "--size", "32", "--detail", "full");
  const page = await open(t, name, { hash: "stage-5" });
  const isInSight = (selector) => {
    const { top, bottom } = document.querySelector(selector).getBoundingClientRect();
    return top >= 0 && bottom <= innerHeight;
  };
  await page.waitForFunction(isInSight, "#stage-5");
  await page.click('nav a[href="#stage-2"]');
  await page.waitForFunction(isInSight, "#stage-2");
  assert.ok(await page.evaluate(() => window.find("Indices 15 & 31")));
  await page.waitForFunction(isInSight, "#stage-5-butterfly-15");
});

test("equations are numbered through the page", async (t) => {
  const equation = "$$\\begin{equation} x \\end{equation}$$\n\n";
  run("fftwalk", "build", write("numbered.md", equation.repeat(2)), "-o", "numbered.html");
  const page = await open(t, "numbered.html");
  // Only the browser's own record of its layout has the text that a stylesheet adds.
  const session = await page.context().newCDPSession(page);
  const { documents, strings } = await session.send("DOMSnapshot.captureSnapshot", { computedStyles: [] });
  assert.deepEqual(documents[0].layout.text.map((at) => strings[at]).filter((text) => /^\d$/.test(text)), ["1", "2"]);
});

for (const colorScheme of ["light", "dark"]) {
  test(`axe-core finds nothing serious in ${colorScheme} mode`, async (t) => {
    const page = await open(t, walkthrough("1 2 3 4"), { colorScheme, ...PHONE });
    await page.getByRole("button", { name: "Next" }).click();
    assert.deepEqual(await seriousViolations(page), []);
    const background = await page.$eval("html", (root) => getComputedStyle(root).backgroundColor);
    assert.equal(background === "rgb(255, 255, 255)", colorScheme === "light");
  });
}

for (const size of ["4", "8", "16", "64"]) {
  test(`each exercise of ${size} points prints on its own sheet`, async (t) => {
    run("fftwalk", "exercises", "--seed", "1", "--count", "3", "--size", size, "--format", "html", "-o", size);
    const page = await open(t, `${size}/worksheet.html`, A4);
    const pdf = await page.pdf({ format: "A4" });
    assert.equal(pdf.toString("latin1").match(/\/Type \/Page\b/g).length, 3);
  });
}
