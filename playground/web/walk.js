// The walkthrough: shown in its frame, saved, or asked for elsewhere.

const frame = element("page", HTMLIFrameElement);
const statusLine = element("status", HTMLElement);
/** @type {{ walkthrough: Walkthrough, example: Example, file: File | null } | null} The last good page. */
let shown = null;

/**
 * Replaces the frame's body. Loading the page whole would load its fonts again, and lose the reader's place.
 * @param {string} html
 */
function showPage(html) {
  const inner = frame.contentDocument;
  const style = inner?.querySelector("style");
  if (!inner || !style) return;
  const styles = html.slice(html.indexOf("<style>") + "<style>".length, html.indexOf("</style>"));
  if (style.textContent !== styles) style.textContent = styles;
  inner.body.innerHTML = html.slice(html.indexOf("<body>") + "<body>".length, html.lastIndexOf("</body>"));
  // A script that arrives as markup does not run. The page's own needs the layout, so it waits for that.
  const script = inner.body.querySelector("script");
  requestAnimationFrame(() => setTimeout(() => script?.isConnected && script.replaceWith(make("script", { text: script.text }))));
}

async function updateWalk() {
  const { example, file } = state;
  frame.ariaBusy = "true";
  const slow = setTimeout(() => (statusLine.textContent = "Working…"), 400);
  const reply = await core.ask("page", { example }, file);
  clearTimeout(slow);
  if (!reply) return;
  if (reply.result) {
    shown = { walkthrough: reply.result, example, file };
    showPage(reply.result.text);
  }
  showInputProblem(reply.problem, reply.result?.warnings);
  statusLine.textContent = reply.problem && shown ? "This is the last page that worked." : "";
  element("copied", HTMLElement).hidden = true;
  frame.ariaBusy = "false";
}

/**
 * @param {string} name
 * @param {string | undefined} text
 */
function save(name, text) {
  if (text === undefined) return;
  const href = URL.createObjectURL(new Blob([text]));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * The text is shown too, since a browser may refuse its clipboard.
 * @param {string | null | undefined} text
 */
async function copy(text) {
  if (!text) return;
  const box = Object.assign(element("copied", HTMLTextAreaElement), { value: text, hidden: false });
  try {
    await navigator.clipboard.writeText(text);
    statusLine.textContent = "Copied.";
  } catch {
    box.focus();
    box.select();
    statusLine.textContent = "Copy the text below.";
  }
}

function listenToWalk() {
  const onClick = (/** @type {string} */ id, /** @type {() => unknown} */ act) => element(id, HTMLElement).addEventListener("click", act);
  onClick("save-html", () => save("fft.html", shown?.walkthrough.text));
  onClick("save-markdown", async () => shown && save("fft.md", (await core.ask("markdown", { example: shown.example }, shown.file))?.result));
  onClick("copy-command", () => copy(shown?.walkthrough.command));
  onClick("copy-block", () => copy(shown?.walkthrough.block));
  // The frame has no address of its own, so a link to a heading would load the playground into it.
  frame.contentDocument?.addEventListener("click", (event) => {
    const link = /** @type {Element} */ (event.target).closest("a[href^='#']");
    if (!link) return;
    event.preventDefault();
    frame.contentDocument?.getElementById(link.getAttribute("href")?.slice(1) ?? "")?.scrollIntoView();
  });
}
