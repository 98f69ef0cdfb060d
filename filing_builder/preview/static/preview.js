// Follows the server's status, and connects the parts of the window.

import { ask, byId, counted, element, fill, listed, messages, showTab } from "./common.js";
import { startDropping } from "./files.js";
import { markOutline, showOutline, startSearch } from "./outline.js";
import { Pages } from "./pages.js";
import { showFigure, showRefusal, startFigure, valueOf } from "./panel.js";
import { notify, save, saving, undo } from "./saving.js";
import { showLeft } from "./to-do.js";

let status = { number: -1, version: 0, trial: {}, problems: [] };
let left = null;
let sent = null;
let chosen = "";
const earlier = [];
const pages = new Pages(chooseOnPage, showPageNumber);
const searchAgain = startSearch(goTo, choose);

/** In a narrow window the outline is a drawer. */
function showContents(isShown) {
  byId("menu").ariaExpanded = String(isShown);
}

function goTo(page) {
  showContents(false);
  pages.goTo(page);
}

function showPageNumber(page) {
  if (document.activeElement !== byId("page")) byId("page").value = page;
  markOutline(page);
}

function chooseOnPage({ name, text }, byKeyboard) {
  choose(name, { reveal: false, text });
  if (byKeyboard) byId("figure").focus();
}

/** From this moment, whatever is typed or tried is for this figure. */
async function choose(name, { reveal = true, remember = true, page = 0, text = "" } = {}) {
  if (remember && chosen && chosen !== name) earlier.push(chosen);
  chosen = name;
  showContents(false);
  showTab("why");
  startFigure(text);
  pages.mark(name);
  const figure = await explain();
  if (reveal && figure?.page) await pages.reveal(name, page || figure.page);
}

async function explain() {
  const [name, { version, seen }] = [chosen, status];
  const figure = await ask("figure", { name });
  if (chosen !== name) return null;
  showFigure(figure, { choose, back: earlier.length ? back : null }, { version, seen });
  if (!byId("why").hidden) pages.mark(name, figure?.feeds.map((each) => each.name));
  return figure;
}

/** Brings an item's figure or exhibit into view beside the list. */
async function showItem({ figure, page, pages: [first] = [] }) {
  pages.mark(figure ?? "");
  if (page) await pages.reveal(figure, page);
  else if (first) pages.goTo(first);
}

let asked = 0;
async function listWhatIsLeft() {
  const mine = ++asked;
  const found = await ask("left");
  if (!found || (mine !== asked && left)) return;
  if (!left && !chosen) showTab(found.items.length ? "to-do" : "why");
  left = found;
  showLeft(left, showItem);
  showDownloads();
}

function showDownloads() {
  const failing = (status.problems.length || !status.version) && "The filing does not build.";
  const unready =
    failing ||
    (Object.keys(status.trial).length && "Keep or end the trial first.") ||
    ((!left || left.items.length || !left.is_built) && "The package can be downloaded when nothing is left to do.");
  for (const [id, why] of Object.entries({ pdf: failing, xlsx: failing, package: unready, "package-too": unready })) {
    Object.assign(byId(id), { disabled: Boolean(why || byId(id).isBusy), title: why || "" });
  }
  byId("ready").hidden = !left || left.items.length > 0 || !left.is_built;
}

function back() {
  if (earlier.length) choose(earlier.pop(), { remember: false });
}

/** The values are remembered until the server has built them, so that the next one joins them. */
function setTrial(values) {
  sent = values;
  byId("keep").disabled = true;
  return fetch("trial", { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(values) });
}

function tried([name, value]) {
  const others = () => Object.fromEntries(Object.entries(sent ?? status.trial).filter(([each]) => each !== name));
  const words = status.homes.find((each) => each.name === name)?.words ?? name;
  const remove = element("button", { type: "button", ariaLabel: `Stop trying ${words}`, title: "Stop trying this value", onclick: () => setTrial(others()) }, "×");
  return element("li", {}, element("span", {}, `${words}: `, element("b", {}, value)), remove);
}

function showTrial() {
  const { keeping, homes, trial } = status;
  if (status.refused.length || status.problems.length || JSON.stringify(sent) === JSON.stringify(trial)) sent = null;
  byId("keep").disabled = Boolean(sent) || status.problems.length > 0;
  fill(byId("tried"), Object.entries(trial).map(tried));
  fill(byId("keeping"), keeping.map(({ how, text }) => element("li", {}, how, text && element("pre", {}, text))));
  byId("homes").textContent = ["No file has been changed.", ...(saving.allowed ? new Set(homes.map(({ how }) => how)) : [])].join(" ");
  byId("keep").hidden = !saving.allowed;
  byId("keep-reason").hidden = !saving.allowed || !homes.some((each) => each.needs_reason);
  fill(byId("keep-form").querySelector(".refusal"));
  // While there are errors, the last good pages may be those of a trial that has ended.
  byId("trial").hidden = !Object.keys({ ...trial, ...status.tried }).length;
}

async function keep(event) {
  event.preventDefault();
  const [reason, { version, seen, homes }] = [byId("keep-reason"), status];
  const what = `Kept ${homes.map(({ words }) => words).join("; ")}`;
  if (await save(event.target, () => ({ what, steps: [{ do: "keep", reason: reason.value }], version, seen }))) reason.value = "";
  else reason.hidden = false;
}

function showMessages() {
  const { problems, version } = status;
  const stay = element("h2", {}, `${counted(problems.length, "error")}. The pages below are from the last good build.`);
  fill(byId("problems"), stay, messages(problems));
  byId("problems").hidden = !problems.length || !version;
  [byId("no-pages").hidden, byId("pages").hidden] = [Boolean(version), !version];
  showTrial();
  showRefusal(status.refused);
}

function showStatus(text, kind = "") {
  Object.assign(byId("status"), { textContent: text, className: kind });
}

function headline(figure) {
  const row = listed(figure.words, "", valueOf(figure), () => choose(figure.name));
  Object.assign(row.firstChild.dataset, { name: figure.name, text: figure.text });
  row.firstChild.title = figure.words;
  return row;
}

async function showVersion() {
  const packet = await ask("packet", { version: status.version });
  if (!packet) return;
  byId("page-count").textContent = `of ${packet.pages.length}`;
  const drawn = pages.show(status.version, packet.pages);
  showOutline(packet.outline, goTo);
  showPageNumber(pages.inView() + 1);
  fill(byId("headlines"), packet.headlines.map(headline));
  byId("moved").textContent = packet.moved === null ? "" : `${packet.moved ? counted(packet.moved, "figure") : "No figure"} moved.`;
  byId("results").hidden = !packet.headlines.length && packet.moved === null;
  byId("changes").hidden = !packet.against;
  byId("changes-title").textContent = `Changes from ${packet.against}`;
  await drawn;
  await Promise.all([chosen && explain(), searchAgain()]);
}

async function follow() {
  for (;;) {
    const before = status;
    try {
      status = await ask("status", { after: status.number });
      document.title = `${status.name} - Filing Builder`;
      byId("name").textContent = status.name;
      saving.allowed = !status.read_only;
      const isNews = status.number !== before.number && !status.work;
      if (isNews) showMessages();
      showDownloads();
      if (status.version !== before.version) {
        showStatus("Drawing…");
        await showVersion();
      }
      if (status.work) showStatus(`${status.work}…`);
      else if (status.problems.length) showStatus("Has errors", "failed");
      else if (Object.keys(status.trial).length) showStatus("Trial", "trial");
      else showStatus("Up to date");
      if (isNews) listWhatIsLeft().catch(() => {}); // This comes last, so that it holds up no page.
    } catch {
      showStatus("The preview has stopped. These pages may be out of date.", "failed");
      status = { ...before, number: -1 };
      await new Promise((resume) => setTimeout(resume, 2000));
    }
  }
}

async function step(direction) {
  if (byId("changes").hidden) return;
  const where = { from: chosen, page: pages.inView() + 1, direction, threshold: byId("threshold").value };
  if (!byId("every").checked) where.leading = 1;
  const found = await ask("change", where);
  showTab("why");
  byId("change-count").textContent = found?.remark ?? "Type a percentage, such as 5.";
  if (found?.name) await choose(found.name, { page: found.page });
}

async function download(button, file) {
  const words = button.textContent;
  Object.assign(button, { isBusy: true, disabled: true, textContent: "Building…" });
  try {
    const response = await fetch(file);
    if (!response.ok) {
      notify(await response.text());
      return;
    }
    const href = URL.createObjectURL(await response.blob());
    const name = decodeURIComponent(response.headers.get("Content-Disposition").split("''")[1]);
    element("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } finally {
    Object.assign(button, { isBusy: false, textContent: words });
    showDownloads();
  }
}

byId("try").onsubmit = (event) => {
  event.preventDefault();
  byId("trial-value").isTyped = false;
  byId("trial-value").select();
  setTrial({ ...(sent ?? status.trial), [chosen]: byId("trial-value").value.trim() });
};
byId("trial-value").oninput = ({ target }) => (target.isTyped = true);
byId("keep-form").onsubmit = keep;
byId("undo").onclick = undo;
byId("menu").onclick = ({ target }) => showContents(target.ariaExpanded !== "true");
byId("threshold").oninput = () => (byId("every").checked = true);
for (const tab of byId("tabs").children) tab.onclick = () => showTab(tab.getAttribute("aria-controls"));
for (const id of ["package", "package-too"]) byId(id).onclick = () => download(byId(id), "package.zip");
byId("end-trial").onclick = () => setTrial({});
byId("pdf").onclick = () => download(byId("pdf"), "packet.pdf");
byId("xlsx").onclick = () => download(byId("xlsx"), "workbook.xlsx");
byId("smaller").onclick = () => pages.zoomBy(1 / 1.2);
byId("larger").onclick = () => pages.zoomBy(1.2);
byId("previous").onclick = () => step(-1);
byId("next").onclick = () => step(1);
byId("page").onchange = ({ target }) => goTo(Number(target.value) || 1);

function search() {
  showContents(true);
  byId("search").select();
}

const KEYS = { "/": search, f: () => pages.focusFigure(), b: back, n: () => step(1), p: () => step(-1) };
document.addEventListener("keydown", (event) => {
  if (byId("dialog").open) return;
  if (event.key === "Escape") {
    showContents(false);
    pages.focusFigure();
  }
  if (event.target.matches("input:not([type=checkbox]), textarea") || event.ctrlKey || event.metaKey || event.altKey) return;
  if (KEYS[event.key]) {
    event.preventDefault();
    KEYS[event.key]();
  } else if (/^[-+\d.$(=]$/.test(event.key)) {
    // As in a spreadsheet, typing replaces the figure that has the focus, or else the chosen one.
    const { name, text } = event.target.closest(".page") ? event.target.dataset : {};
    if (name && (name !== chosen || byId("why").hidden)) choose(name, { reveal: false, text });
    byId("trial-value").focus();
    byId("trial-value").select();
  }
});

saving.afterwards = listWhatIsLeft;
startDropping(() => left?.tables ?? []);
showTab("why");
follow();
