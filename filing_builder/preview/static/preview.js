// Follows the server's status, and connects the parts of the window.

import { ask, byId, counted, element, fill, listed, withCode } from "./common.js";
import { markOutline, showOutline, startSearch } from "./outline.js";
import { Pages } from "./pages.js";
import { showFigure, showRefusal, valueOf } from "./panel.js";

let status = { number: -1, version: 0, trial: {} };
let chosen = "";
const earlier = [];
const pages = new Pages(chooseOnPage, showPageNumber);
const goTo = (page) => pages.goTo(page);
const searchAgain = startSearch(goTo, choose);

function showPageNumber(page) {
  if (document.activeElement !== byId("page")) byId("page").value = page;
  markOutline(page);
}

async function chooseOnPage(name, byKeyboard) {
  await choose(name, { reveal: false });
  if (byKeyboard) byId("figure").focus();
}

async function choose(name, { reveal = true, remember = true, page = 0 } = {}) {
  if (remember && chosen && chosen !== name) earlier.push(chosen);
  chosen = name;
  const figure = await ask("figure", { name });
  if (chosen !== name) return;
  showFigure(figure, { choose, tryValue, back: earlier.length ? back : null });
  pages.mark(name, figure?.feeds.map((each) => each.name));
  if (reveal && figure?.page) await pages.reveal(name, page || figure.page);
}

function back() {
  if (earlier.length) choose(earlier.pop(), { remember: false });
}

function setTrial(values) {
  return fetch("trial", { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(values) });
}

function tryValue(name, value) {
  return setTrial({ ...status.trial, [name]: value });
}

function messages(list) {
  const row = ({ place, text, name }) => element("li", {}, element("b", {}, place), withCode(text), name && element("code", {}, ` [${name}]`));
  return element("ul", {}, list.map(row));
}

function tried([name, value]) {
  const { [name]: _, ...others } = status.trial;
  const remove = element("button", { ariaLabel: `Stop trying ${name}`, title: "Stop trying this value", onclick: () => setTrial(others) }, "×");
  return element("li", {}, element("code", {}, `${name} = ${value}`), remove);
}

function showMessages() {
  const { problems, warnings, keeping, version } = status;
  const stay = version ? " The pages below are from the last good build." : "";
  fill(byId("problems"), element("h2", {}, `${counted(problems.length, "error")}.${stay}`), messages(problems));
  fill(byId("warnings"), element("summary", {}, counted(warnings.length, "warning")), messages(warnings));
  fill(byId("tried"), Object.entries(status.trial).map(tried));
  fill(byId("keeping"), keeping.map(({ how, text }) => element("li", {}, how, text && element("pre", {}, text))));
  showRefusal(status.refused);
  byId("problems").hidden = !problems.length;
  byId("warnings").hidden = !warnings.length;
  // While there are errors, the last good pages may be those of a trial that has ended.
  byId("trial").hidden = !Object.keys({ ...status.trial, ...status.tried }).length;
}

function showStatus(text, kind = "") {
  Object.assign(byId("status"), { textContent: text, className: kind });
}

async function showVersion() {
  const packet = await ask("packet", { version: status.version });
  if (!packet) return;
  byId("page-count").textContent = `of ${packet.pages.length}`;
  const drawn = pages.show(status.version, packet.pages);
  showOutline(packet.outline, goTo);
  showPageNumber(pages.inView() + 1);
  fill(byId("headlines"), packet.headlines.map((each) => listed(each.words, "", valueOf(each), () => choose(each.name))));
  byId("moved").textContent = packet.moved === null ? "" : `${packet.moved ? counted(packet.moved, "figure") : "No figure"} moved.`;
  byId("results").hidden = !packet.headlines.length && packet.moved === null;
  byId("changes").hidden = !packet.against;
  byId("changes-title").textContent = `Changes from ${packet.against}`;
  await drawn;
  await Promise.all([chosen && choose(chosen, { reveal: false }), searchAgain()]);
}

async function follow() {
  for (;;) {
    const before = status;
    try {
      status = await ask("status", { after: status.number });
      document.title = `${status.name} - Filing Builder`;
      byId("name").textContent = status.name;
      if (status.number !== before.number && !status.work) showMessages();
      if (status.version !== before.version) {
        showStatus("Drawing…");
        await showVersion();
      }
      if (status.work) showStatus(`${status.work}…`);
      else if (status.problems.length) showStatus("Has errors", "failed");
      else if (Object.keys(status.trial).length) showStatus("Trial", "trial");
      else showStatus("Up to date");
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
  const found = await ask("change", where);
  byId("change-count").textContent = found?.remark ?? "Type a percentage, such as 5.";
  if (found?.name) await choose(found.name, { page: found.page });
}

async function download(button, file) {
  const words = button.textContent;
  Object.assign(button, { disabled: true, textContent: "Building…" });
  try {
    const response = await fetch(file);
    if (!response.ok) {
      alert(await response.text());
      return;
    }
    const href = URL.createObjectURL(await response.blob());
    const name = decodeURIComponent(response.headers.get("Content-Disposition").split("''")[1]);
    element("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } finally {
    Object.assign(button, { disabled: false, textContent: words });
  }
}

byId("end-trial").onclick = () => setTrial({});
byId("pdf").onclick = () => download(byId("pdf"), "packet.pdf");
byId("xlsx").onclick = () => download(byId("xlsx"), "workbook.xlsx");
byId("smaller").onclick = () => pages.zoomBy(1 / 1.2);
byId("larger").onclick = () => pages.zoomBy(1.2);
byId("previous").onclick = () => step(-1);
byId("next").onclick = () => step(1);
byId("page").onchange = ({ target }) => goTo(Number(target.value) || 1);

const KEYS = { "/": () => byId("search").select(), f: () => pages.focusFigure(), b: back, n: () => step(1), p: () => step(-1) };
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") pages.focusFigure();
  if (event.target.tagName === "INPUT" || event.ctrlKey || event.metaKey || event.altKey || !KEYS[event.key]) return;
  event.preventDefault();
  KEYS[event.key]();
});

follow();
