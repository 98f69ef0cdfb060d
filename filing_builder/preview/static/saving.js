// The only way by which the page changes a file: a button sends its steps, and may be refused.

import { byId, element, fill, withCode } from "./common.js";

/** `afterwards` runs when the files may have changed. */
export const saving = { allowed: false, afterwards: async () => {} };

/** A button that leads to a change of a file. There is none if the preview is read-only. */
export function writer(words, properties = {}) {
  return saving.allowed && element("button", { type: "button", ...properties }, words);
}

export const refusal = () => element("div", { className: "refusal", role: "alert" });

export async function post(path, body) {
  const response = await fetch(path, { method: "POST", body: body instanceof Blob ? body : JSON.stringify(body) }).catch(() => null);
  if (response?.ok || response?.status === 409) return response.json();
  return { refused: [{ place: "", text: response ? await response.text() : "The preview has stopped." }] };
}

let timer;
export function notify(...content) {
  fill(byId("notice"), content);
  byId("notice").hidden = false;
  clearTimeout(timer);
  timer = setTimeout(() => (byId("notice").hidden = true), 8000);
}

const inWords = (refused) => refused.map(({ place, text }) => (place.includes(".") ? `${place}: ${text}` : text)).join(" ");

let last = Promise.resolve();
/** Edits wait their turn, so that `edit()` describes the files as the one before left them.
 * A refusal is shown in the form. It gives whether the edit was made. */
export function save(form, edit, anyway = false) {
  if (form.ariaBusy === "true") return Promise.resolve(false);
  form.ariaBusy = "true";
  last = last.then(async () => {
    const answer = await post("edit", { ...edit(), anyway });
    const box = form.querySelector(".refusal");
    const insist = answer.anyway && writer("Save it anyway", { onclick: () => save(form, edit, true) });
    fill(box, answer.refused && [element("p", {}, answer.anyway && "The filing would not build. ", withCode(inWords(answer.refused))), insist]);
    if (answer.refused) box.scrollIntoView({ block: "nearest" });
    else {
      form.closest("dialog")?.close();
      notify(`Saved. ${answer.done}.`, writer("Undo", { onclick: undo }));
    }
    await saving.afterwards().catch(() => {});
    form.ariaBusy = "false";
    return !answer.refused;
  });
  return last;
}

export function undo() {
  last = last.then(async () => {
    const answer = await post("undo", {});
    notify(answer.refused ? withCode(inWords(answer.refused)) : `Undone. ${answer.undone}.`);
    await saving.afterwards().catch(() => {});
  });
}
