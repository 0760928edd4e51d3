// The tabs, and the start.

const TABS = new Map([["walk", updateWalk], ["check", updateCheck], ["practise", updatePractise]]);

function tabInUse() {
  const tab = state.get("tab") ?? "";
  return TABS.has(tab) ? tab : "walk";
}

function update() {
  for (const name of TABS.keys()) {
    const isInUse = name === tabInUse();
    Object.assign(element(`tab-${name}`, HTMLElement), { ariaSelected: String(isInUse), tabIndex: isInUse ? 0 : -1 });
    element(name, HTMLElement).hidden = !isInUse;
  }
  element("input", HTMLElement).hidden = tabInUse() === "practise";
  TABS.get(tabInUse())?.();
}

function followAddress() {
  state.read();
  fillForm();
  fillCheck();
  fillPractise();
  update();
}

function listenToTabs() {
  const names = [...TABS.keys()];
  const open = (/** @type {string} */ name) => {
    state.set("tab", name === "walk" ? null : name);
    update();
    element(`tab-${name}`, HTMLElement).focus();
  };
  names.forEach((name, at) => {
    const tab = element(`tab-${name}`, HTMLElement);
    tab.addEventListener("click", () => open(name));
    tab.addEventListener("keydown", ({ key }) => {
      const step = { ArrowLeft: names.length - 1, ArrowRight: 1 }[key];
      if (step) open(names[(at + step) % names.length]);
    });
  });
}

async function start() {
  const declared = core.ask("options", {});
  if (document.readyState !== "complete") await new Promise((loaded) => addEventListener("load", loaded));
  listenToTabs();
  listenToSignal(update);
  listenToWalk();
  listenToCheck();
  listenToPractise();
  addEventListener("hashchange", followAddress);
  followAddress();
  addOptions((await declared)?.result ?? [], update);
  fillForm();
}

start();
