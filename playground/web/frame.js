// Puts a page into the frame. Loading it whole would load its fonts again, lose the reader's place and hold up typing.
// So the sections in sight come first, and the others follow a few at a time.

/** The characters of HTML that go in between two frames. */
const BATCH = 80_000;

const frame = element("page", HTMLIFrameElement);
/** @type {{ html: string, nodes: ChildNode[] }[]} The frame's sections, each from one heading or butterfly to the next. */
const sections = [];
/** Its title and contents. */
let headShown = "";
let pagesShown = 0;
/** @type {(() => void) | null} */
let goBack = null;

const nextFrame = () => new Promise((painted) => (document.hidden ? setTimeout(painted) : requestAnimationFrame(() => setTimeout(painted, 4))));

/**
 * @param {string} text
 * @param {string} open
 * @param {string} close
 */
function between(text, open, close) {
  const start = text.indexOf(open);
  return start < 0 ? "" : text.slice(start + open.length, text.indexOf(close, start));
}

/** @param {string} html */
function parsed(html) {
  // The page's script knows only nodes of the frame's own making.
  const holder = (frame.contentDocument ?? document).createElement("div");
  holder.innerHTML = html;
  return [...holder.childNodes];
}

/**
 * Makes `old` like `fresh`, and returns whichever is then in the page. Most changes are only to numbers, and an element
 * that stays keeps its style and much of its layout.
 * @param {ChildNode} old
 * @param {ChildNode} fresh
 */
function patched(old, fresh) {
  const isLive = /** @type {Element} */ (old).classList?.contains("fftwalk-live");
  if (old.nodeType === Node.TEXT_NODE && fresh.nodeType === Node.TEXT_NODE) {
    if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
  } else if (isLive || !old.cloneNode().isEqualNode(fresh.cloneNode())) {
    old.replaceWith(fresh);
    return fresh;
  } else if (!old.isEqualNode(fresh)) {
    patchAll([...old.childNodes], [...fresh.childNodes], (added) => /** @type {Element} */ (old).append(...added));
  }
  return old;
}

/**
 * @param {ChildNode[]} old
 * @param {ChildNode[]} fresh
 * @param {(added: ChildNode[], last?: ChildNode) => void} add
 */
function patchAll(old, fresh, add) {
  old.slice(fresh.length).forEach((node) => node.remove());
  const [kept, added] = [old.slice(0, fresh.length).map((node, at) => patched(node, fresh[at])), fresh.slice(old.length)];
  add(added, kept.at(-1));
  return [...kept, ...added];
}

/**
 * @param {HTMLElement} main
 * @param {number} at
 * @param {string} html
 */
function replaceSection(main, at, html) {
  const nodes = patchAll(sections[at]?.nodes ?? [], parsed(html), (added, last) => (last ? last.after(...added) : main.append(...added)));
  sections[at] = { html, nodes };
}

/** @param {ChildNode[]} nodes */
function isInSight(nodes) {
  // A range over them would lay out what the browser has put off.
  const elements = /** @type {Element[]} */ (nodes.filter((node) => node.nodeType === Node.ELEMENT_NODE));
  const [first, last] = [elements.at(0), elements.at(-1)].map((element) => element?.getBoundingClientRect());
  return !first || !last || (last.bottom > 0 && first.top < frame.clientHeight);
}

/**
 * Returns what goes back to the heading that the reader is under, or to the last before it that the next page has too.
 * @param {Document} inner
 */
function keptPlace(inner) {
  const headings = [...inner.querySelectorAll("main > :is(h2, h3)[id]")].map((heading) => ({ id: heading.id, top: heading.getBoundingClientRect().top }));
  const passed = inner.documentElement.scrollTop > 0 ? headings.filter(({ top }) => top < frame.clientHeight / 2) : [];
  return () => {
    const kept = passed.findLast(({ id }) => inner.getElementById(id));
    const top = kept === passed.at(-1) ? (kept?.top ?? 0) : 0;
    inner.defaultView?.scrollBy(0, (inner.getElementById(kept?.id ?? "")?.getBoundingClientRect().top ?? 0) - top);
  };
}

/**
 * Stops early if a newer page comes.
 * @param {string} html
 */
async function showPage(html) {
  const inner = frame.contentDocument;
  const [style, main] = [inner?.querySelector("style"), inner?.querySelector("main")];
  if (!inner || !style || !main) return;
  const number = (pagesShown += 1);
  const parts = between(html, "<main>", "</main>").split(/(?=<h[23] |<section class="fftwalk-butterfly")/).filter((part) => part.trim());
  // The page's script ties the butterflies to the graph, so they are all renewed together.
  const isKept = (/** @type {number} */ at) => sections[at]?.html === parts[at] && !/fftwalk-(butterfly|live)/.test(parts[at]);
  const stale = [...parts.keys()].filter((at) => !isKept(at));
  const urgent = sections.length ? stale.filter((at) => sections[at] && isInSight(sections[at].nodes)) : stale.slice(0, 2);

  // Where the sections change, the browser has nothing to hold the view by.
  const firstId = (/** @type {string} */ part) => / id="([^"]*)"/.exec(part)?.[1];
  if (parts.some((part, at) => firstId(part) !== firstId(sections[at]?.html ?? "")) || parts.length < sections.length) goBack ??= keptPlace(inner);

  const styles = between(html, "<style>", "</style>");
  if (style.textContent !== styles) style.textContent = styles;
  const head = between(html, "<body>", "<main>");
  if (head !== headShown) {
    while (main.previousSibling) main.previousSibling.remove();
    main.before(...parsed((headShown = head)));
  }
  sections.splice(parts.length).forEach(({ nodes }) => nodes.forEach((node) => node.remove()));
  urgent.forEach((at) => replaceSection(main, at, parts[at]));
  frame.dataset.inSight = String(number);

  let written = Infinity;
  for (const at of stale.filter((at) => !urgent.includes(at))) {
    if (written > BATCH) {
      await nextFrame();
      written = 0;
    }
    written += parts[at].length;
    if (number !== pagesShown) return;
    replaceSection(main, at, parts[at]);
  }
  inner.head.appendChild(make("script", { text: between(html, "<script>", "</script>") })).remove();
  goBack?.();
  goBack = null;
}
