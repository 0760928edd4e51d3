// The walkthrough: shown in its frame, saved, or asked for elsewhere.

const statusLine = element("status", HTMLElement);
/** @type {{ walkthrough: Walkthrough, example: Example, file: File | null } | null} The last good page. */
let shown = null;
let pagesAsked = 0;

async function updateWalk() {
  const { example, file } = state;
  const number = (pagesAsked += 1);
  frame.ariaBusy = "true";
  const slow = setTimeout(() => (statusLine.textContent = "Working…"), 400);
  const reply = await core.ask("page", { example }, file);
  clearTimeout(slow);
  if (!reply) return;
  if (reply.result) shown = { walkthrough: reply.result, example, file };
  showInputProblem(reply.problem, reply.result?.warnings);
  statusLine.textContent = reply.problem && shown ? "This is the last page that worked." : "";
  element("copied", HTMLElement).hidden = true;
  if (reply.result) await showPage(reply.result.text);
  if (number === pagesAsked) frame.ariaBusy = "false";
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
