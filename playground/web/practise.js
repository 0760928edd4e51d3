// "Practise": an exercise whose flow graph has a box at each node.

const SETUP = { seed: "1", points: "4", decimation: "dit", direction: "forward" };
const MARKS = {
  right: ["✓", "right"],
  carried: ["→", "right for your earlier values, but one of those is wrong"],
  wrong: ["✗", "wrong"],
  unread: ["?", "not a number"],
};

/** @typedef {{ column: number, row: number, input: HTMLInputElement, sign: HTMLElement, name: string }} Box */

const setupForm = element("setup", HTMLFormElement);
const hintBox = element("hint", HTMLElement);
/** @type {Box[]} By column, and then from the top. */
let boxes = [];
/** @type {Box | undefined} The one that had the focus last. */
let boxInHand;
let exerciseShown = "";

/** @returns {Exercise} */
function exerciseAsked() {
  const get = (/** @type {keyof typeof SETUP} */ key) => state.get(key) ?? SETUP[key];
  const inverse = String(get("direction") === "inverse");
  return { seed: Number(get("seed")), options: [["size", get("points")], ["algorithm", get("decimation")], ["inverse", inverse]] };
}

/**
 * An input that lies over one of the graph's empty boxes.
 * @param {SVGGraphicsElement} blank
 * @param {DOMRect} whole
 * @returns {Box}
 */
function boxOver(blank, whole) {
  const [column, row] = (blank.closest("[data-node]")?.getAttribute("data-node") ?? "").split("-").map(Number);
  const name = column ? `Column ${column}, row ${row}` : `Input, row ${row}`;
  const input = make("input", { ariaLabel: name, spellcheck: false, autocapitalize: "off", autocomplete: "off" });
  const box = { column, row, input, name, sign: make("span", { ariaHidden: "true" }) };
  const { x, y, width, height } = blank.getBBox();
  const [left, across] = [x, width].map((length) => `${(100 * length) / whole.width}%`);
  const [top, down] = [y, height].map((length) => `${(100 * length) / whole.height}%`);
  Object.assign(make("div", { className: "box" }, input, box.sign).style, { left, top, width: across, height: down });
  input.addEventListener("focus", () => (boxInHand = box));
  input.addEventListener("input", () => showMark(box, undefined));
  input.addEventListener("change", markBoxes);
  input.addEventListener("keydown", (event) => {
    if (!["Enter", "?"].includes(event.key)) return;
    event.preventDefault();
    if (event.key === "?") showHint();
    else (boxes[boxes.indexOf(box) + 1]?.input ?? element("another", HTMLElement)).focus();
  });
  return box;
}

/**
 * @param {Box} box
 * @param {Marked | undefined} marked
 */
function showMark({ input, sign, name }, marked) {
  const [symbol, words] = marked ? MARKS[marked.mark] : ["", ""];
  sign.textContent = symbol;
  input.className = marked?.mark ?? "";
  input.title = marked?.problem ? `${marked.problem.message}; ${marked.problem.hint ?? ""}` : words;
  input.ariaLabel = marked ? `${name}: ${words}` : name;
}

async function markBoxes() {
  const filled = boxes.filter(({ input }) => input.value.trim());
  const entries = filled.map(({ column, row, input }) => /** @type {[number, number, string]} */ ([column, row, input.value]));
  const marks = (await core.ask("mark", { exercise: exerciseAsked(), entries }))?.result;
  if (!marks) return;
  filled.forEach((box, at) => box.input.value === entries[at][2] && showMark(box, marks[at]));
  const count = (/** @type {Marked["mark"]} */ kind) => marks.filter(({ mark }) => mark === kind).length;
  const unread = marks.find(({ problem }) => problem)?.problem;
  const tally = `${count("right")} of ${boxes.length} right. New errors: ${count("wrong")}. Carried: ${count("carried")}.`;
  const doubt = unread ? ` One box cannot be read: ${unread.message}.` : "";
  element("score", HTMLElement).textContent = count("right") === boxes.length ? `All ${boxes.length} are right.` : tally + doubt;
}

async function showHint() {
  const box = boxInHand ?? boxes.find(({ input }) => input.className !== "right");
  if (!box) return;
  const lines = (await core.ask("hint", { exercise: exerciseAsked(), column: box.column, row: box.row }))?.result;
  if (lines) hintBox.textContent = [`${box.name}:`, ...lines].join("\n");
}

async function updatePractise() {
  const exercise = exerciseAsked();
  if (JSON.stringify(exercise) === exerciseShown) return;
  const reply = await core.ask("exercise", { exercise });
  if (!reply) return;
  hintBox.textContent = reply.problem ? `This exercise cannot be set: ${reply.problem.message}.` : "";
  if (!reply.result || element("practise", HTMLElement).hidden) return;
  const svg = new DOMParser().parseFromString(reply.result.graph, "image/svg+xml").querySelector("svg");
  if (!svg) return;
  exerciseShown = JSON.stringify(exercise);
  const sheet = make("div", {}, svg);
  sheet.style.width = `${1.15 * svg.viewBox.baseVal.width}px`;
  element("graph", HTMLElement).replaceChildren(sheet);
  const blanks = /** @type {NodeListOf<SVGGraphicsElement>} */ (svg.querySelectorAll(".blank"));
  boxes = [...blanks].map((blank) => boxOver(blank, svg.viewBox.baseVal)).sort((a, b) => a.column - b.column || a.row - b.row);
  sheet.append(...boxes.flatMap(({ input }) => input.parentElement ?? []));
  boxInHand = undefined;
  element("task", HTMLElement).textContent = `[${reply.result.signal}]`;
  element("score", HTMLElement).textContent = "";
}

function fillPractise() {
  for (const [key, usual] of Object.entries(SETUP)) setupForm[key].value = state.get(key) ?? usual;
}

function listenToPractise() {
  const changed = () => {
    if (!setupForm.reportValidity()) return;
    for (const [key, usual] of Object.entries(SETUP)) state.set(key, setupForm[key].value === usual ? null : setupForm[key].value);
    updatePractise();
  };
  setupForm.addEventListener("change", changed);
  setupForm.addEventListener("submit", (event) => event.preventDefault());
  element("another", HTMLElement).addEventListener("click", () => {
    setupForm.seed.stepUp();
    changed();
  });
  element("ask", HTMLElement).addEventListener("click", showHint);
}
