// Small helpers. Text goes into the page only as text.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 */
function element(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new TypeError(`#${id} is no ${type.name}`);
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<HTMLElementTagNameMap[K]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[K]}
 */
function make(tag, properties, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  made.append(...children);
  return made;
}

/** @param {string} text A message, with code in backticks. */
function withCode(text) {
  return text.split(/`([^`]+)`/).map((part, at) => (at % 2 ? make("code", {}, part) : part));
}

/**
 * The part of a line round a place, with the fault marked.
 * @param {string} text
 * @param {NonNullable<Problem["place"]>} place
 */
function excerpt(text, { line, column, bytes }) {
  const REACH = 24;
  const characters = [...(text.split("\n")[line - 1] ?? "")];
  const start = column - 1;
  const rest = new TextEncoder().encode(characters.slice(start, start + 2 * REACH).join(""));
  const end = start + [...new TextDecoder().decode(rest.subarray(0, bytes))].length;
  const [before, fault, after] = [[Math.max(0, start - REACH), start], [start, end], [end, end + REACH]]
    .map(([from, to]) => characters.slice(from, to).join(""));
  return make("pre", {}, before, make("mark", {}, fault || " "), after);
}

/**
 * @param {HTMLElement} box
 * @param {Problem | undefined} problem
 * @param {(name: string) => string | undefined} textOf The text that a place is in, by its name.
 */
function showProblem(box, problem, textOf) {
  box.replaceChildren();
  if (!problem) return;
  const { message, hint, notes, place } = problem;
  box.append(make("strong", {}, ...withCode(message[0].toUpperCase() + message.slice(1))));
  if (place) {
    const text = textOf(place.name);
    box.append(make("p", {}, `In ${place.name}, at line ${place.line}, column ${place.column}.`));
    if (text !== undefined) box.append(excerpt(text, place));
  }
  box.append(...notes.map((note) => make("pre", {}, note)));
  if (hint) box.append(make("p", {}, ...withCode(`Hint: ${hint}${hint.endsWith("?") ? "" : "."}`)));
}
