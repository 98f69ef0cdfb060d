// The list of what is left, and the list of the filing's files.

import { byId, element, fill, quiet, withCode } from "./common.js";
import { chooseFile, editText, editWording, showReading } from "./files.js";
import { refusal, save, saving, writer } from "./saving.js";

const KINDS = { error: "Error", warning: "Warning", placeholder: "To fill in", review: "To review" };
let seen = {};

function input(properties) {
  const tag = /\n|.{41}/.test(properties.value ?? "") ? "textarea" : "input";
  return element(tag, { autocomplete: "off", readOnly: !saving.allowed, ...properties });
}

/** A warning about an acceptance is answered by removing that. */
const isStale = ({ kind, remove }) => kind === "warning" && remove?.[0] === "accepted_warnings";

function field({ label, value, old }, title) {
  const box = input({ value, ariaLabel: label || title });
  const last = old && element("small", { title: `Last year: ${old}` }, `last year ${old}`);
  return element("label", { className: "field" }, label && element("span", {}, label), box, last);
}

/** `row.item` is kept up to date, since lines move while a card stays. */
function card(first, show) {
  const { kind, title, exhibit, place, text, table, narrative, accept, mark, remove, per_capita } = first;
  const row = element("li", { className: `card ${kind}` });
  const name = title ?? place;
  const fields = first.fields.map((each) => field(each, name));
  const blank = first.fill && input({ placeholder: first.fill.placeholder, ariaLabel: `In place of ${first.fill.placeholder}` });
  const reason = accept && !isStale(first) && saving.allowed && input({ placeholder: "Why it is right as it stands", ariaLabel: "The reason for accepting it" });
  const send = (what, steps) => save(form, () => ({ what: `${what} ${name}`, steps: steps(row.item), seen }));
  const typed = (number) => fields[number].querySelector("input, textarea").value;
  const changes = (item) => item.fields.flatMap(({ value, step }, n) => (typed(n) === value ? [] : [{ ...step, text: typed(n) }]));

  function submit(event) {
    event.preventDefault();
    const isChanged = (row.isChanged = changes(row.item).length > 0);
    if (blank) send("Filled in", (item) => [{ do: "fill", ...item.fill, text: blank.value }]);
    else if (mark) send(isChanged ? "Changed" : "Reviewed", (item) => [{ do: "tick", line: item.mark }, ...changes(item)]);
    else if (isChanged) send("Changed", changes);
  }
  function acceptIt(event) {
    event.preventDefault();
    send("Accepted the warning about", () => [{ do: "accept", ...accept, reason: reason.value }]);
  }
  const main = (mark || blank || fields.length > 0) && writer("", { type: "submit" });
  function label() {
    const isChanged = Boolean(blank) || changes(row.item).length > 0;
    if (main) Object.assign(main, { textContent: mark && !isChanged ? "It is right" : "Save", className: isChanged ? "primary" : "", hidden: !mark && !isChanged });
  }
  const form = element(
    "form",
    { onsubmit: submit, oninput: label },
    element("p", { className: "where" }, element("span", { className: "kind" }, KINDS[kind]), exhibit),
    element("h3", {}, element("button", { type: "button", title: place, onclick: () => show(row.item) }, name)),
    text && element("p", {}, withCode(text)),
    (kind === "error" || table || narrative) && title && quiet(kind === "error" ? place : (table?.file ?? narrative)),
    element(
      "div",
      { className: `actions ${fields.length > 1 ? "many" : ""}` },
      fields,
      blank,
      main,
      per_capita && writer("It is per capita", { className: "primary", onclick: () => save(form, () => ({ what: `Made class ${per_capita.code} per capita`, steps: [per_capita], seen })) }),
      table && writer("Bring in a file…", { className: mark || per_capita || fields.length ? "" : "primary", onclick: () => chooseFile(row.item.table) }),
      narrative && writer("Edit the text…", { onclick: () => editText(narrative) }),
      remove && writer("Remove", { onclick: () => send("Removed", (item) => [{ do: "remove", keys: item.remove }]) }),
    ),
    reason && element("div", { className: "actions" }, reason, writer("Accept", { onclick: acceptIt })),
    reason && quiet(accept.value && `An acceptance holds while the value is ${accept.value}.`),
    refusal(),
  );
  if (reason) reason.onkeydown = (event) => event.key === "Enter" && acceptIt(event);
  form.addEventListener("focusin", ({ target }) => target.matches("input, textarea") && show(row.item));
  Object.assign(row, { item: first, table });
  label();
  row.append(form);
  return row;
}

/** A card that says the same as before is left in place, with whatever has been typed in it. */
function showItems(items, show) {
  const list = byId("left");
  const key = ({ kind, text, fields, fill: blank, keys }) => JSON.stringify([kind, text, keys, blank?.placeholder, fields.map((each) => [each.value, each.old])]);
  const earlier = [...list.children];
  const focused = earlier.findIndex((row) => row.contains(document.activeElement));
  const rows = items.map((item) => {
    const same = earlier.findIndex((row) => row && key(row.item) === key(item));
    if (same < 0) return card(item, show);
    const [row] = earlier.splice(same, 1, null);
    row.querySelector("h3 button").textContent = item.title ?? item.place;
    return Object.assign(row, { item });
  });
  for (const gone of earlier) gone?.remove();
  rows.forEach((row, n) => list.children[n] === row || list.insertBefore(row, list.children[n] ?? null));
  // After a tick the next item comes up. After a change the page stays, to show what moved.
  if (earlier[focused] && !earlier[focused].isChanged) rows[Math.min(focused, rows.length - 1)]?.querySelector(".actions > :not([hidden])")?.focus();
}

function showFiles({ tables, narratives, wording }) {
  const byFile = Map.groupBy(tables, ({ file, sheet }) => (sheet ? `${file}, ${sheet}` : file));
  const row = (name, { title, exhibit }, others, ...buttons) =>
    element("li", { className: "card" }, element("h3", {}, name), quiet(`${exhibit}, ${title}${others ? `, and ${others} more` : ""}`), element("div", { className: "actions" }, buttons));
  const tableRows = [...byFile].map(([name, [table, ...others]]) => {
    const bring = writer("Bring in a file…", { onclick: () => chooseFile(table) });
    return Object.assign(row(name, table, others.length, bring, writer("How it is read", { onclick: () => showReading(table) })), { table });
  });
  const textRows = narratives.map((each) => row(each.file, each, 0, writer("Edit the text…", { onclick: () => editText(each.file) })));
  const advice = !tables.length ? "The filing has no table in a file." : saving.allowed && "Drop this year's file on its table, here or on the page.";
  const edit = wording.length > 0 && writer("Edit the names and wording…", { onclick: () => editWording(wording, seen) });
  const words = edit && element("li", { className: "card" }, element("h3", {}, "filing.yaml"), quiet("The filer, state, effective date, titles and footnotes"), element("div", { className: "actions" }, edit));
  fill(byId("files"), quiet(advice), element("ul", {}, tableRows, words, textRows));
}

// The second click of a double click would land on the item that has just moved up.
byId("left").addEventListener("click", (event) => event.detail > 1 && event.target.type === "submit" && event.preventDefault());

/** `show` is given an item, and brings its figure or page into view. */
export function showLeft(left, show) {
  seen = left.seen;
  showItems(left.items, show);
  showFiles(left);
  byId("count").textContent = left.items.length || "";
  Object.assign(byId("undo"), { hidden: !saving.allowed, disabled: !left.undo, title: left.undo });
}
