// The outline of exhibits, and the search that takes its place while there are words to look for.

import { ask, byId, element, fill, listed } from "./common.js";

const MOST_PAGES_LISTED = 16; // The pages of a class book are found by searching.

export function showOutline(outline, goTo) {
  function entry({ title, page, moved }) {
    const row = listed(title, "", String(page), () => goTo(page));
    row.firstChild.classList.toggle("has-moved", moved);
    if (moved) row.firstChild.title = "Figures moved here.";
    return row;
  }
  const rows = outline.map((exhibit) => {
    const row = entry(exhibit);
    row.dataset.page = exhibit.page;
    row.firstChild.prepend(element("span", { className: "label" }, exhibit.label));
    const inner = exhibit.pages.filter(({ title, page }) => title !== exhibit.title || page !== exhibit.page);
    if (inner.length && inner.length <= MOST_PAGES_LISTED) {
      const shortened = inner.map((each) => ({ ...each, title: each.title.replace(`${exhibit.title}: `, "") }));
      row.append(element("ul", { hidden: true }, shortened.map(entry)));
    }
    return row;
  });
  fill(byId("outline"), rows);
}

export function markOutline(page) {
  const rows = [...byId("outline").children];
  const current = rows.findLast((row) => row.dataset.page <= page);
  const isNews = current?.firstChild.ariaCurrent !== "true";
  for (const row of rows) {
    row.firstChild.ariaCurrent = String(row === current);
    const inner = row.querySelector("ul");
    if (inner && !inner.contains(document.activeElement)) inner.hidden = row !== current;
  }
  if (isNews) current?.firstChild.scrollIntoView({ block: "nearest" });
}

/** Returns a function that runs the search again. */
export function startSearch(goTo, choose) {
  const [input, list] = [byId("search"), byId("found")];
  async function search() {
    const words = input.value.trim();
    const found = words ? await ask("search", { words }) : null;
    if (words !== input.value.trim()) return;
    [list.hidden, byId("outline").hidden] = [!found, Boolean(found)];
    if (!found) return;
    const rows = found.hits.map((hit) => listed(hit.words, hit.where, hit.text, () => (hit.name ? choose(hit.name) : goTo(hit.page))));
    const remark = found.more ? "There are more. Add a word." : !rows.length && "No page, label or value has these words.";
    fill(list, rows, remark && element("li", {}, element("p", { className: "quiet" }, remark)));
  }
  let timer;
  input.oninput = () => {
    clearTimeout(timer);
    timer = setTimeout(search, 150);
  };
  input.onkeydown = async ({ key }) => {
    if (key !== "Enter" && key !== "ArrowDown") return;
    await search();
    list.querySelector("button")?.[key === "Enter" ? "click" : "focus"]();
  };
  return search;
}
