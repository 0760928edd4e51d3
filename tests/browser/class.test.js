// The pages of a class fit a phone and print a page for each exercise, and MathJax can set every quiz.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { PHONE, folder, open, overflowing, run, seriousViolations, write } from "./support.js";

const MATHJAX = import.meta.resolve("mathjax/es5/tex-svg.js");
const read = (name) => readFileSync(path.join(folder, name), "utf8");

write("class.csv", "id,name\n007,Student A\n012,Student B\n031,Student C\n");
run("fftwalk", "exercises", "--seed", "7", "--count", "2", "--roster", "class.csv", "--format", "html", "-o", "week");

test("all the sheets print on one page for each exercise", async (t) => {
  const page = await open(t, "week/all-sheets.html", { print: true });
  for (const format of ["A4", "Letter"]) {
    assert.equal((await page.pdf({ format })).toString("latin1").match(/\/Type \/Page\b/g).length, 6, format);
  }
});

test("a sheet, the feedback and the summary fit a phone, and are accessible in light and dark", async (t) => {
  const right = "-9, -5.12-5.95i, 4-7i, -0.88-3.95i, -19, -0.88+3.95i, 4+7i, -5.12+5.95i";
  const rows = [`007,1,"${right.replace("4-7i", "5-7i")}"`, "007,2,", `012,1,"${right}"`, "012,2,see the paper", "9,1,1"];
  run("fftwalk", "mark", write("answers.csv", ["id,exercise,answer", ...rows].join("\n")), "--key", "week/key.csv", "-o", "week");
  for (const name of ["sheets/007", "feedback/007", "feedback/012", "summary"]) {
    for (const colorScheme of ["light", "dark"]) {
      const page = await open(t, `week/${name}.html`, { ...PHONE, colorScheme });
      assert.deepEqual([page.requests, page.problems], [[page.url()], []]);
      assert.deepEqual(await overflowing(page, "html, .katex-display, pre"), [], name);
      assert.deepEqual(await seriousViolations(page), [], name);
    }
  }
});

test("MathJax sets all the math of every kind of quiz", async (t) => {
  const kinds = [
    "--algorithm dif --inverse --notation dsp",
    "--algorithm matrix --size 4",
    "--algorithm bluestein --size 3",
    "--algorithm goertzel --size 4 --exact",
    "--kind convolution --algorithm matrix",
    "--kind circular --algorithm circles",
    "--kind complete --inverse",
    "--kind property --notation brackets",
    "--matrix",
    "--modulus 17 --negacyclic --size 4",
    "--overlap save",
  ];
  const texts = kinds.flatMap((flags) => {
    const count = flags.includes("property") ? "6" : "1";
    run("fftwalk", "exercises", "--seed", "1", "--count", count, "--variants", "1", "--format", "moodle", "-o", "quiz", ...flags.split(" "));
    return [...read("quiz/quiz.xml").matchAll(/<!\[CDATA\[([^]*?)\]\]>/g)].map(([, html]) => html.replace(/<img .*?>/g, ""));
  });
  // Without these two, an unknown command is an error and not red text or a download.
  const settings = 'MathJax = { tex: { packages: { "[-]": ["noundefined", "autoload"] } }, options: { enableMenu: false } }';
  const body = `${texts.join("")}<p>\\(\\nosuch\\)</p>`;
  const page = await open(t, write("quiz.html", `<meta charset="utf-8"><script>${settings}</script><script src="${MATHJAX}"></script>${body}`));
  await page.evaluate("MathJax.startup.promise");
  assert.equal(await page.locator("mjx-container").count(), body.match(/(?<!\\)\\[([]/g).length);
  const errors = await page.$$eval("svg [data-mjx-error]", (all) => all.map((error) => error.getAttribute("data-mjx-error")));
  assert.deepEqual(errors, ["Undefined control sequence \\nosuch"]);
});
