// The dialogs that bring in a table's file and change a narrative's text.

import { ask, byId, element, fill, messages, quiet, withCode } from "./common.js";
import { post, refusal, save, saving, writer } from "./saving.js";

const dialog = byId("dialog");

function open(title, body, ...buttons) {
  const cancel = element("button", { type: "button", onclick: () => dialog.close() }, "Cancel");
  const heading = element("h2", { id: "dialog-title" }, title);
  const form = element("form", { onsubmit: (event) => event.preventDefault() }, heading, element("div", { className: "body" }, body), refusal(), element("div", { className: "row end" }, cancel, buttons));
  fill(dialog, form);
  if (!dialog.open) dialog.showModal();
  return form;
}

export async function editText(file) {
  const found = await ask("narrative", { file });
  if (!found) return;
  const box = element("textarea", { id: "narrative", value: found.text, ariaLabel: `The text of ${file}` });
  const onclick = () => save(form, () => ({ what: `Edited ${file}`, steps: [{ do: "reword", file, text: box.value }], seen: found.seen }));
  const form = open(file, [box, quiet("What stands between {{ and }} prints a live figure. It can be moved or deleted here, but not added.")], writer("Save", { className: "primary", onclick }));
  box.setSelectionRange(0, 0);
}

export function editWording(wording, seen) {
  const fields = wording.map((each) => ({ ...each, box: element(/\n|.{80}/.test(each.value) ? "textarea" : "input", { value: each.value, autocomplete: "off" }) }));
  const labeled = ({ title, box }) => element("label", { className: "wording" }, element("span", {}, title), box);
  const groups = [...Map.groupBy(fields, ({ exhibit }) => exhibit ?? "The filing")].flatMap(([name, own]) => [element("h3", {}, name), ...own.map(labeled)]);
  const steps = () => fields.filter(({ box, value }) => box.value !== value).map(({ step, box }) => ({ ...step, text: box.value }));
  const onclick = () => save(form, () => ({ what: "Edited the names and wording", steps: steps(), seen }));
  const form = open("Names and wording", [quiet("To remove the filing's notice or watermark, empty its box."), ...groups], writer("Save", { className: "primary", onclick }));
}

export function chooseFile(table) {
  const picker = Object.assign(byId("picker"), { value: "" });
  picker.onchange = () => picker.files.length && showReading(table, picker.files[0]);
  picker.click();
}

function sample(rows) {
  const row = ([line, cells]) => element("tr", {}, element("th", {}, String(line)), cells.map((cell) => element("td", {}, cell)));
  return rows.length > 0 && element("div", { className: "sample" }, element("table", {}, rows.map(row)));
}

/** The keys of the table's source that can be chosen. `choose` is given a key and its value. */
function choices({ sheets, heads, columns, given, file }, choose) {
  const labeled = (words, key, box) => element("label", {}, words, Object.assign(box, { name: key, value: given[key] ?? "", onchange: () => choose(key, box.value) }));
  const list = (words, key, options, none) => {
    const all = [...new Set([...options, given[key]].filter(Boolean))];
    return labeled(words, key, element("select", {}, element("option", { value: "" }, none), all.map((each) => element("option", { value: each }, each))));
  };
  const box = (words, key, placeholder = "") => labeled(words, key, element("input", { placeholder }));
  const totals = Object.keys(given).filter((key) => key.startsWith("control_totals."));
  const parts = [
    sheets.length > 0 && list("Sheet", "sheet", sheets, "The one with the heads"),
    (sheets.length > 0 || given.range) && box("Cells", "range", "All, or as B4:F30"),
    ...(file.toLowerCase().endsWith(".pdf") ? [box("Pages", "pages", "As in 3-5"), box("Which table on them", "sheet", "The one with the heads")] : []),
    "leave_out" in given && box("Rows to leave out", "leave_out", "As in All Prior, Selected"),
    ...totals.map((key) => box(`Control total of ${key.slice(key.indexOf(".") + 1)}`, key)),
  ].filter(Boolean);
  const byHead = columns.map((name) => list(name, `columns.${name}`, heads, "By its name"));
  return [parts.length > 0 && element("div", { className: "choices" }, parts), byHead.length > 0 && element("details", { id: "heads" }, element("summary", {}, "Choose a column's head"), element("div", { className: "choices" }, byHead))];
}

function results(after) {
  const rows = after.map(({ name, words, text }) => {
    const was = [...byId("headlines").querySelectorAll("button")].find((each) => each.dataset.name === name)?.dataset.text;
    return was !== text && element("li", {}, `${words}: `, was && `${was} becomes `, element("b", {}, text));
  });
  return after.length > 0 && [element("h3", {}, "Results"), rows.some(Boolean) ? element("ul", { className: "messages" }, rows) : quiet("No result moves.")];
}

/** Shows how a table is read, from a dropped `file` if there is one. Nothing is written until it is confirmed. */
export async function showReading(table, file) {
  const heading = file ? `${file.name} in place of ${file.name === table.file ? "the old one" : table.file}` : `How ${table.file} is read`;
  let current = open(heading, quiet("Reading…"));
  const sent = file ? await post(`upload?${new URLSearchParams({ name: file.name })}`, file) : {};
  const step = { do: "bring", keys: table.keys, upload: sent.upload, choices: {} };
  let turn = 0;

  async function read() {
    const [mine, areHeadsOpen] = [++turn, byId("heads")?.open];
    current.querySelector(".primary")?.toggleAttribute("disabled", true);
    const found = sent.refused ? sent : await post("reading", step);
    if (mine !== turn || !dialog.open || !current.isConnected) return;
    if (found.refused) {
      current = open(heading, messages(found.refused, "failed"));
      return;
    }
    const choose = (key, value) => {
      step.choices[key] = value;
      read();
    };
    const fails = found.errors.length > 0;
    const edit = () => ({ what: file ? `Brought in ${found.file}` : `Changed how ${found.file} is read`, steps: [step], seen: found.seen });
    const words = (file ? "Use this file" : "Save") + (fails ? " anyway" : "");
    const confirm = (file || Object.keys(step.choices).length > 0) && writer(words, { className: fails ? "" : "primary", onclick: () => save(current, edit, fails) });
    const body = [
      quiet(`This is for ${table.exhibit}, ${table.title}.${file ? ` Nothing is changed until you confirm, and the old file is kept.` : ""}`),
      sample(found.rows),
      fails && messages(found.errors, "failed"),
      choices(found, choose),
      found.warnings.length > 0 && messages(found.warnings, "doubted"),
      found.account.length > 0 && [element("h3", {}, "How it was read"), element("ul", { id: "account", className: "messages" }, found.account.map((line) => element("li", {}, withCode(line))))],
      results(found.results),
    ];
    current = open(heading, body.flat(), confirm);
    if (byId("heads")) byId("heads").open = areHeadsOpen || found.errors.some(({ place }) => place.startsWith(found.file));
  }
  await read();
}

/** A file may be dropped on a table's card or on its exhibit's page. `tables()` lists them all. */
export function startDropping(tables) {
  const target = (event) => event.target.closest?.(".card, .page");
  const light = (lit) => {
    for (const each of document.querySelectorAll(".over")) each.classList.toggle("over", each === lit);
    lit?.classList.add("over");
  };
  document.ondragover = (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    event.dataTransfer.dropEffect = saving.allowed ? "copy" : "none";
    light(saving.allowed && (target(event)?.table || target(event)?.dataset.page) ? target(event) : null);
  };
  document.ondragleave = () => light(null);
  document.ondrop = (event) => {
    const [[file], on] = [event.dataTransfer.files, target(event)];
    if (!file) return;
    event.preventDefault();
    light(null);
    if (!saving.allowed) return;
    const here = tables().filter(({ pages: [first, last] }) => first <= on?.dataset.page && on.dataset.page <= last);
    const likely = on?.table ? [on.table] : here.length ? here : tables();
    const choice = (table) => element("li", {}, writer(`${table.exhibit}, ${table.title} (${table.file})`, { onclick: () => showReading(table, file) }));
    if (likely.length === 1) showReading(likely[0], file);
    else open(`Which table is ${file.name}?`, element("ul", { className: "figures" }, likely.map(choice)));
  };
}
