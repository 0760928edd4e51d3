// The playground, as `playground/build` made it. Its pages and reports are those of the command.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { PHONE, folder, open, overflowing, run, seriousViolations, walkthrough, write } from "./support.js";

const BUILT = readFileSync(new URL("../../playground/dist/index.html", import.meta.url));
write("playground.html", BUILT);
const read = (name) => readFileSync(path.join(folder, name), "utf8");

const settled = (page) => page.waitForSelector("#page[aria-busy=false]", { state: "attached" });
const inPage = (page, selector) => page.frameLocator("#page").locator(selector);
const says = (page, selector, text) => page.locator(selector).filter({ hasText: text }).waitFor();
const shows = (page, tex) => inPage(page, "annotation").filter({ hasText: tex }).first().waitFor({ state: "attached" });

async function playground(t, hash = "", options = {}) {
  const page = await open(t, "playground.html", { hash, ...options });
  page.setDefaultTimeout(20_000);
  await page.waitForSelector("#option-algorithm", { state: "attached" });
  if (!hash.includes("tab=")) await settled(page);
  return page;
}

async function download(page, button) {
  await settled(page);
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: button }).click()]);
  return readFileSync(await file.path(), "utf8");
}

async function copied(page, button) {
  await page.getByRole("button", { name: button }).click();
  return page.inputValue("#copied");
}

test("it is one small file that opens on an example and asks for nothing", async (t) => {
  // The target is 2 MB, which docs/performance.md lists as missed. This keeps the file from growing further unseen.
  assert.ok(gzipSync(BUILT).length <= 2_250_000);
  const page = await playground(t);
  await shows(page, "\\mathbf{36.00}");
  await inPage(page, "button").getByText("Next").click();
  await inPage(page, ".fftwalk-stepper").filter({ hasText: "Butterfly 1 of 12" }).waitFor();
  await inPage(page, ".fftwalk-stepper a").click();
  assert.equal(await inPage(page, "main").count(), 1);
  for (const link of await page.locator("#examples a").all()) {
    const count = await page.getAttribute("#page", "data-in-sight");
    await link.click();
    await page.waitForSelector(`#page:not([data-in-sight="${count}"])`);
    await settled(page);
    assert.equal(await page.textContent("#signal-problem"), "");
    const formulas = (await download(page, "Download HTML")).match(/<annotation/g).length;
    assert.equal(await inPage(page, "annotation").count(), formulas);
  }
  assert.deepEqual(page.requests.filter((url) => !url.startsWith("blob:")).length, 1);
  assert.deepEqual(page.problems, []);
});

for (const pairs of [
  { signal: "1 2 3 4 5 6 7 8" },
  { signal: "-1/3, √2, j, 0, 2, 5", exact: "true", algorithm: "dif", notation: "dsp", title: "It's <b>$5</b> ```" },
  { signal: "1 2 3 4 5", algorithm: "bluestein", inverse: "true", norm: "ortho", precision: "9" },
  { signal: "1 2 3", convolve: "-1 1" },
  { signal: "3 -1 0 1 3 2", convolve: "1 1 1", overlap: "save", block: "3" },
  { signal: "1 1 1 1", property: "Re(x[n-1])", algorithm: "matrix" },
  { signal: "1 2 3", correlate: "1 j", circular: "true", algorithm: "circles" },
  { signal: "[1 2 3; 4 5 j]", matrix: "true" },
  { signal: "n^9", size: "4", modulus: "18446744069414584321", negacyclic: "true" },
  { signal: "n", scheme: "ml-kem" },
  { signal: "0.9 cos(n^2)", size: "30", fixed: "kiss-32" },
  { signal: "5 + cos(n) + cos(2n + n^2/9999)/9, N = 70001", "sample-rate": "8000", window: "hann" },
]) {
  test(`its page, its command and its block give the same bytes: ${Object.values(pairs).join(" ")}`, async (t) => {
    const page = await playground(t, new URLSearchParams(pairs).toString());
    const { signal, ...options } = pairs;
    const flags = Object.entries(options).map(([key, value]) => (value === "true" ? `--${key}` : `--${key}=${value}`));
    const html = await download(page, "Download HTML");
    assert.ok(html === read(walkthrough(...flags, signal)));
    assert.ok((await download(page, "Download Markdown")) === execFileSync("fftwalk", ["page", ...flags, signal], { encoding: "utf8" }));

    run("sh", "-c", await copied(page, "Copy the command"));
    assert.ok(html === read("fft.html"));
    run("fftwalk", "build", write("block.md", await copied(page, "Copy the block")), "-o", "block.html", "--force");
    const formulas = (text) => text.match(/<annotation.*?<\/annotation>/g);
    // The top of an author's page is the author's, so a block does not repeat its result there.
    // In fixed point that box states the scale, which a block needs too.
    const expected = "fixed" in options ? html : html.replace(/<section class="fftwalk-answer">.*?<\/section>/s, "");
    assert.deepEqual(formulas(read("block.html")), formulas(expected));
  });
}

const RELEASED = JSON.parse(readFileSync(new URL("../released/fd08c6f/addresses.json", import.meta.url), "utf8"));
for (const { address, command: [name, ...args] } of RELEASED) {
  test(`a released address opens what it opened: #${address}`, async (t) => {
    const page = await playground(t, address);
    if (name === "page") {
      assert.ok((await download(page, "Download HTML")) === read(walkthrough(...args)));
    } else if (name === "grade") {
      await says(page, "#report", "Wrong");
      const { stdout } = spawnSync("fftwalk", [name, ...args], { encoding: "utf8" });
      assert.equal((await page.locator("#report > *").allTextContents()).join("\n\n"), stdout.trimEnd());
    } else {
      await page.waitForSelector(".box");
      run("fftwalk", name, ...args, "--count", "1", "-o", "released");
      const bare = (text) => text.replace(/[\s()[\]]/g, "");
      assert.ok(bare(read("released/worksheet.md")).includes(bare(await page.textContent("#task"))));
      const title = await page.evaluate((svg) => new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("title").textContent, read("released/worksheet-1-empty-flow-graph.svg"));
      assert.equal(await page.locator("#practise svg title").first().textContent(), title);
    }
  });
}

test("the page and the address follow what is typed, and an error leaves the last good page", async (t) => {
  const page = await playground(t);
  await page.fill("#signal", "1 2 3 4");
  await page.selectOption("#option-algorithm", "dif");
  await inPage(page, "h1").filter({ hasText: "Decimation-in-Frequency" }).waitFor();
  await page.waitForURL(/#signal=1\+2\+3\+4&algorithm=dif$/);

  await page.fill("#signal", "[1, √2,\n3, oops]");
  await says(page, "#signal-problem", /line 2, column 4.*Hint: /s);
  assert.equal(await page.textContent("#signal-problem mark"), "oops");
  await shows(page, "\\mathbf{10.00}");

  await page.fill("#signal", "n");
  await says(page, "#signal-problem", "has no length");
  await page.fill("#option-size", "3");
  await shows(page, "0.00, 1.00, 2.00");
  assert.equal(await page.textContent("#signal-problem"), "");
});

test("the reader keeps their place when the page gets shorter", async (t) => {
  const page = await playground(t);
  await page.waitForSelector("#page[aria-busy=false]");
  await inPage(page, "#flow-graph").evaluate((heading) => heading.scrollIntoView());
  await page.fill("#signal", "1 2 3 4");
  await shows(page, "\\mathbf{(-2.00 + 2.00i)}");
  await page.waitForSelector("#page[aria-busy=false]");
  assert.ok(Math.abs(await inPage(page, "#flow-graph").evaluate((heading) => heading.getBoundingClientRect().top)) < 100);
});

test("every option of the command has a control", async (t) => {
  const page = await playground(t);
  const help = execFileSync("fftwalk", ["page", "--help"], { encoding: "utf8" });
  const flags = [...help.matchAll(/^ +(?:-\w, )?--([a-z-]+)/gm)].map(([, flag]) => flag);
  const keys = await page.$$eval("#input [name]", (controls) => controls.map(({ name }) => name));
  assert.deepEqual(flags.filter((flag) => !keys.includes(flag)).sort(), ["file", "format", "fragment", "help", "output", "templates"]);
});

test("a newer input cancels a long one", async (t) => {
  const page = await playground(t);
  const workers = [];
  page.on("worker", (worker) => workers.push(worker));
  await page.fill("#signal", "cos(n) + sin(n^2), N = 1048573");
  await says(page, "#status", "Working");
  await page.fill("#signal", "40 2");
  await shows(page, "\\mathbf{42.00}");
  assert.equal(workers.length, 1);
});

test("a dropped file is read, and its text and a link's stay text", async (t) => {
  const MARKUP = "<img src=x onerror=alert(1)>";
  const csv = `t (s),${MARKUP},b\n0,1,5\n0.5,2,6\n1,4,7\n`;
  const page = await playground(t, new URLSearchParams({ signal: MARKUP, title: `</style>${MARKUP}`, [MARKUP]: "1" }).toString());
  await page.getByRole("link", { name: "Go on without" }).click();
  await page.waitForFunction(() => document.querySelector("#signal-problem mark"));
  const dataTransfer = await page.evaluateHandle((csv) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([csv], "<s>log.csv"));
    return transfer;
  }, csv);
  await page.dispatchEvent("#signal", "drop", { dataTransfer });
  await says(page, "#signal-problem", "which column");
  await page.fill("#option-column", "2");
  await inPage(page, "main").filter({ hasText: "The sample rate, 2 Hz" }).waitFor();
  assert.equal(await inPage(page, "h1").textContent(), `</style>${MARKUP}`);
  assert.equal((await page.locator("img, s").count()) + (await inPage(page, "img, s").count()), 0);
  const html = await download(page, "Download HTML");
  assert.ok(html === read(walkthrough("--file", write("<s>log.csv", csv), "--column", "2", "--title", `</style>${MARKUP}`)));

  const recording = new URL("../fixtures/signals/stereo.flac", import.meta.url).pathname;
  await page.setInputFiles("#file", recording);
  await inPage(page, "main").filter({ hasText: "stereo.flac" }).waitFor();
  await page.getByRole("button", { name: "Remove the file" }).click();
  await says(page, "#signal-problem", "column");
  assert.deepEqual(page.problems, []);
});

test("an answer gets the grader's report", async (t) => {
  const page = await playground(t, "signal=1+2+3+4");
  await page.getByRole("tab", { name: "Walkthrough" }).press("ArrowRight");
  await page.fill("#answer", "10, 2+2j, -2, 2-2j");
  await page.fill("#stages", "4, 2, 6, -2\n");
  await says(page, "#report", "Stage 1: new error");
  const { stdout } = spawnSync("fftwalk", ["grade", "1 2 3 4", "--answer", "10, 2+2j, -2, 2-2j", "--stage", "4, 2, 6, -2"], { encoding: "utf8" });
  assert.equal((await page.locator("#report > *").allTextContents()).join("\n\n"), stdout.trimEnd());
  await page.fill("#stages", "4, two");
  await says(page, "#answer-problem", "In stage 1, at line 1, column 4");
});

test("an exercise is marked box by box from the keyboard, with carried errors told from new ones", async (t) => {
  const page = await playground(t, "tab=practise&seed=7");
  await page.waitForSelector(".box");
  const [a, b, c, d] = JSON.parse(await page.textContent("#task"));
  run("fftwalk", "exercises", "--seed", "7", "--count", "1", "--size", "4", "-o", "sheet");
  assert.ok(read("sheet/worksheet.md").includes([a, b, c, d].join(", ")));

  const last = [a + b + c + d, `${a - c}, ${d - b}`, a + c - b - d, `${a - c}, ${b - d}`].map((z) => (z.length ? `complex(${z})` : z));
  const right = [a, c, b, d, a + c, a - c, b + d, b - d, ...last];
  const boxes = page.locator(".box input");
  await boxes.first().focus();
  for (const value of right.with(4, a + c + 1).with(8, right[8] + 1).with(10, 99).with(11, "what")) {
    await page.keyboard.type(String(value));
    await page.keyboard.press("Enter");
  }
  await says(page, "#score", "8 of 12 right. New errors: 2. Carried: 1. One box cannot be read");
  assert.match(await boxes.nth(8).getAttribute("aria-label"), /earlier values/);

  await boxes.nth(4).press("?");
  await says(page, "#hint", /A \+ W₂⁰ · B = .* \+ .* = \?/);
  for (const at of [4, 8, 10, 11]) await boxes.nth(at).fill(String(right[at]));
  await page.keyboard.press("Enter");
  await says(page, "#score", "All 12 are right");
  await page.keyboard.press("Enter");
  await page.waitForURL(/seed=8/);
  await page.waitForFunction(() => document.querySelector(".box input").value === "");
});

test("a book's walkthrough opens as itself", async (t) => {
  write("linked/book.toml", '[preprocessor.fftwalk]\ncommand = "fftwalk mdbook"\nplayground = "../../playground.html"\nnotation = "dsp"\n');
  write("linked/src/SUMMARY.md", "[A](a.md)\n");
  write("linked/src/a.md", '# A\n\n```fft\nsignal = "1+j, (1/2), 3"\nexact = true\ntitle = "See a.md & b"\n```\n');
  run("mdbook", "build", "linked");
  const page = await open(t, "linked/book/a.html");
  await page.getByRole("link", { name: "in the playground" }).click();
  const flags = ["--exact", "--notation", "dsp", "--title", "See a.md & b"];
  assert.ok((await download(page, "Download HTML")) === read(walkthrough("1+j, (1/2), 3", ...flags)));
});

for (const colorScheme of ["light", "dark"]) {
  test(`each tab fits a phone, and axe-core finds nothing serious in ${colorScheme} mode`, async (t) => {
    for (const [hash, ready] of [
      ["signal=1+oops&size=4", "#signal-problem mark"],
      ["signal=1+2+3+4&tab=check&answer=1+2+3+4", "#report pre"],
      ["tab=practise&points=8&direction=inverse", ".box"],
    ]) {
      const page = await playground(t, hash, { colorScheme, ...PHONE });
      await page.waitForSelector(ready);
      if (ready === ".box") {
        await page.locator(".box input").first().fill("1234");
        await page.keyboard.press("Enter");
        await page.waitForSelector(".box .wrong");
      }
      assert.deepEqual(await overflowing(page, "html, #input"), []);
      assert.deepEqual(await seriousViolations(page), []);
    }
  });
}
