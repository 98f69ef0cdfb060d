// The panel that explains one figure.

import { byId, element, fill, listed, quiet, withCode } from "./common.js";
import { refusal, save, saving, writer } from "./saving.js";

/** A figure's value, marked if it moved, over what it was before and what it was last year. */
export function valueOf({ text, was, old }) {
  return [
    was ? element("mark", {}, text) : text,
    was && element("small", {}, `was ${was}`),
    old && element("small", {}, `last year ${old}`),
  ];
}

function related(title, figures, more, choose) {
  if (!figures.length) return [];
  const rows = figures.map((figure) => {
    const where = [figure.exhibit, figure.page ? `page ${figure.page}` : "not printed"].filter(Boolean).join(", ");
    const row = listed(figure.words, where, valueOf(figure), () => choose(figure.name));
    row.firstChild.dataset.name = figure.name;
    return row;
  });
  return [
    element("h3", {}, title),
    element("ul", { className: "figures" }, rows),
    more > 0 && element("p", { className: "quiet" }, `There are ${more.toLocaleString("en-US")} more.`),
  ];
}

function choicesOf(figure, build) {
  if (!saving.allowed || !figure.choices.length) return [];
  const reason = figure.choices.some((each) => each.asks_reason) && element("input", { placeholder: "Your reason, which is printed", ariaLabel: "The reason", autocomplete: "off" });
  const buttons = figure.choices.map(({ words }) => writer(words, { type: "submit", value: words }));
  const onsubmit = (event) => {
    event.preventDefault();
    const step = { do: "choose", figure: figure.name, choice: event.submitter.value, reason: reason ? reason.value : "" };
    save(form, () => ({ what: `${figure.words}: ${step.choice}`, steps: [step], ...build }));
  };
  const form = element("form", { onsubmit }, element("div", { className: "actions" }, reason, buttons), refusal());
  return form;
}

/** Says why the value that was tried could not be used. */
export function showRefusal(problems) {
  fill(byId("refused"), withCode(problems.map(({ text }) => text).join(" ")));
  if (problems.length) byId("refused").scrollIntoView({ block: "nearest" });
}

/** Gives the Try box to a figure at once, before anything else is known of it. */
export function startFigure(text) {
  const panel = byId("figure");
  if (panel.contains(document.activeElement)) panel.focus({ preventScroll: true });
  for (const id of ["refused", "choices", "figure-body"]) fill(byId(id));
  fill(byId("figure-head"), quiet("\u00a0"), element("h2", {}, "\u00a0"), element("p", { className: "value" }, text || "\u00a0"));
  Object.assign(byId("trial-value"), { value: text, isTyped: false });
  [panel.hidden, byId("try").hidden, byId("why").scrollTop] = [false, false, 0];
}

/** `actions` has choose(name) and back(), which is null at the start. `build` has the version and
 * the digests of the files from which the figure comes. */
export function showFigure(figure, actions, build) {
  const [panel, box] = [byId("figure"), byId("trial-value")];
  panel.hidden = !figure;
  if (!figure) return;
  const hadFocus = panel.contains(document.activeElement);
  const formula = (text) => text && element("p", { className: "formula" }, `= ${text}`);
  const back = actions.back && element("button", { onclick: actions.back, title: "Back (b)" }, "Back");
  fill(
    byId("figure-head"),
    quiet(figure.exhibit),
    element("h2", {}, figure.words),
    element("div", { className: "row" }, element("p", { className: "value" }, figure.text), element("p", { className: "quiet gap" }, figure.was && `was ${figure.was}`), back),
  );
  if (!box.isTyped) box.value = figure.text;
  if (!box.isTyped && document.activeElement === box) box.select();
  byId("try").hidden = !figure.can_try;
  fill(byId("choices"), choicesOf(figure, build));
  fill(
    byId("figure-body"),
    quiet(!figure.can_try && "It only follows from other figures, so no value can be tried for it."),
    quiet(figure.old && `Last year it was ${figure.old}. ${figure.since_old}`),
    quiet(figure.is_new && "Last year's filing does not show this figure."),
    figure.formula && element("h3", {}, "Formula"),
    formula(figure.formula),
    formula(figure.filled_in),
    quiet(figure.note),
    figure.place && [element("h3", {}, figure.formula || figure.note ? "Stated at" : "Input from"), element("code", { id: "place" }, figure.place)],
    related("It comes from", figure.feeds, figure.more_feeds, actions.choose),
    related("It is used in", figure.uses, figure.more_uses, actions.choose),
    element("h3", {}, "Its name"),
    element("code", { id: "figure-name" }, figure.name),
  );
  if (hadFocus && !panel.contains(document.activeElement)) panel.focus({ preventScroll: true });
}
