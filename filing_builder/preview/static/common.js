// What the other scripts share. Text from a filing only ever goes into the page as a text node.

export const byId = (id) => document.getElementById(id);

/** Makes an element. Children that are strings stay text, and empty ones are left out. */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.flat().filter(Boolean));
  return made;
}

export function fill(parent, ...children) {
  parent.replaceChildren(...children.flat().filter(Boolean));
}

/** Asks the server. It gives null if what was asked for is no longer there. */
export async function ask(path, parameters = {}) {
  const response = await fetch(`${path}?${new URLSearchParams(parameters)}`);
  if (response.status === 403) throw new Error("This preview has ended.");
  return response.ok ? response.json() : null;
}

/** Messages put what was typed between backticks. */
export function withCode(text) {
  return text.split(/`([^`]+)`/).map((piece, index) => (index % 2 ? element("code", {}, piece) : piece));
}

export function counted(count, one, many = `${one}s`) {
  return `${count.toLocaleString("en-US")} ${count === 1 ? one : many}`;
}

/** A row of a list: words, a smaller line beneath them, and a number at the right. */
export function listed(words, beneath, number, onclick) {
  const text = element("span", { className: "words" }, words, beneath && element("small", {}, beneath));
  return element("li", {}, element("button", { onclick }, text, element("span", { className: "number" }, number)));
}

/** Each message has a place and a text. */
export function messages(list, className = "") {
  return element("ul", { className: `messages ${className}` }, list.map(({ place, text }) => element("li", {}, element("b", {}, place), withCode(text))));
}

export const quiet = (text) => text && element("p", { className: "quiet" }, withCode(text));

export function showTab(id) {
  for (const tab of byId("tabs").children) {
    const panel = byId(tab.getAttribute("aria-controls"));
    tab.ariaSelected = String(panel.id === id);
    panel.hidden = panel.id !== id;
  }
}
