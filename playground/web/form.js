// The signal's box, its file, and a control for each option that the library declares.

const IN_SIGHT = ["algorithm", "notation", "precision", "detail", "convolve", "inverse", "exact", "pad"];

const signalBox = element("signal", HTMLTextAreaElement);
const fileBox = element("file", HTMLInputElement);
/** @type {Map<string, HTMLInputElement | HTMLSelectElement>} */
const controls = new Map();

/**
 * @param {Declaration} option
 * @param {() => void} changed
 */
function optionField({ key, help, isSwitch, choices }, changed) {
  const control = choices.length
    ? make("select", {}, ...choices.map((value) => make("option", { value }, value || "default")))
    : make("input", { type: isSwitch ? "checkbox" : "text", spellcheck: false, autocapitalize: "off" });
  Object.assign(control, { id: `option-${key}`, name: key, title: help });
  control.addEventListener("input", () => {
    const value = isSwitch && "checked" in control ? (control.checked ? "true" : "") : control.value;
    state.set(key, value.trim() === (choices[0] ?? "") ? null : value);
    changed();
  });
  controls.set(key, control);
  const label = make("label", { htmlFor: control.id, title: help }, key);
  const explained = IN_SIGHT.includes(key) ? [] : [make("span", { className: "help" }, help)];
  return make("div", { className: isSwitch ? "switch" : "field" }, label, control, ...explained);
}

/**
 * @param {Declaration[]} options
 * @param {() => void} changed
 */
function addOptions(options, changed) {
  const common = IN_SIGHT.flatMap((key) => options.filter((option) => option.key === key));
  element("common", HTMLElement).append(...common.map((option) => optionField(option, changed)));
  for (const [group, members] of Map.groupBy(options.filter((option) => !common.includes(option)), ({ group }) => group)) {
    const fields = members.map((option) => optionField(option, changed));
    element("folded", HTMLElement).append(make("fieldset", { className: "options" }, make("legend", {}, group), ...fields));
  }
}

/** @param {() => void} changed */
function listenToSignal(changed) {
  const choose = (/** @type {File | null} */ file) => {
    state.file = file;
    state.set("signal", signalBox.value);
    fileBox.value = "";
    showFile();
    changed();
  };
  signalBox.addEventListener("input", () => choose(null));
  fileBox.addEventListener("change", () => choose(fileBox.files?.[0] ?? null));
  element("forget", HTMLElement).addEventListener("click", () => {
    choose(null);
    signalBox.focus();
  });
  element("input", HTMLElement).addEventListener("submit", (event) => event.preventDefault());
  for (const target of [window, element("page", HTMLIFrameElement).contentWindow ?? window]) {
    target.addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
    target.addEventListener("drop", (event) => {
      const file = event.dataTransfer?.files[0];
      if (!file) return;
      event.preventDefault();
      choose(file);
    });
  }
}

function showFile() {
  element("chosen", HTMLElement).hidden = !state.file;
  element("chosen-name", HTMLElement).textContent = state.file ? `Using “${state.file.name}”, which a link cannot carry.` : "";
  signalBox.hidden = Boolean(state.file);
}

/** Sets every control from the state. */
function fillForm() {
  signalBox.value = state.example.signal;
  showFile();
  for (const [key, control] of controls) {
    const value = state.get(key);
    if (control instanceof HTMLSelectElement) control.value = value ?? control.options[0].value;
    else if (control.type === "checkbox") control.checked = value !== null && !["false", "0"].includes(value);
    else control.value = value ?? "";
    if (value !== null) control.closest("details")?.setAttribute("open", "");
  }
}

/** @param {Problem | undefined} problem */
function showInputProblem(problem, /** @type {string[]} */ warnings = []) {
  const box = element("signal-problem", HTMLElement);
  showProblem(box, problem, (name) => (name === "signal" ? state.example.signal : (state.get(name.replace("--", "")) ?? undefined)));
  box.append(...warnings.map((warning) => make("pre", {}, warning)));
  signalBox.ariaInvalid = String(problem?.place?.name === "signal");
  for (const [key, control] of controls) {
    const isMeant = Boolean(problem?.options.includes(key) || problem?.hint?.includes(`--${key}`));
    control.ariaInvalid = String(Boolean(problem?.options.includes(key)));
    if (isMeant) control.closest("details")?.setAttribute("open", "");
  }
  // A link can have keys that no control stands for.
  const strays = state.example.options.map(([key]) => key).filter((key) => controls.size && !controls.has(key));
  if (problem && strays.length) {
    const href = `#${new URLSearchParams([["signal", state.example.signal], ...state.example.options.filter(([key]) => controls.has(key))])}`;
    box.append(make("a", { href }, `Go on without ${strays.join(", ")}`));
  }
}
