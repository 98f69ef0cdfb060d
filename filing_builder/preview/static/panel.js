// The panel that explains one figure.

import { byId, element, fill, listed, withCode } from "./common.js";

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

function trialForm(figure, tryValue) {
  const input = element("input", { id: "trial-value", value: figure.text, ariaLabel: "Another value", autocomplete: "off" });
  const onsubmit = (event) => {
    event.preventDefault();
    tryValue(figure.name, input.value);
  };
  return [
    element("h3", {}, figure.is_input ? "Try another value" : "Try a selection"),
    element("form", { className: "row", onsubmit }, input, element("button", { className: "primary" }, "Try")),
    element("p", { id: "refused", role: "alert" }),
    element("p", { className: "quiet" }, "A trial changes no file."),
  ];
}

/** Says why the value that was tried could not be used. */
export function showRefusal(problems) {
  if (!byId("refused")) return;
  fill(byId("refused"), withCode(problems.map(({ text }) => text).join(" ")));
  if (problems.length) byId("refused").scrollIntoView({ block: "nearest" });
}

/** `actions` has choose(name), back() and tryValue(name, value). `back` is null at the start. */
export function showFigure(figure, actions) {
  const panel = byId("figure");
  const [hadFocus, wasTyping] = [panel.contains(document.activeElement), document.activeElement.id === "trial-value"];
  if (!figure) {
    fill(panel);
    return;
  }
  const quiet = (text) => text && element("p", { className: "quiet" }, withCode(text));
  const formula = (text) => text && element("p", { className: "formula" }, `= ${text}`);
  fill(
    panel,
    element(
      "div",
      { className: "row" },
      element("p", { className: "quiet gap" }, figure.exhibit),
      actions.back && element("button", { onclick: actions.back, title: "Back (b)" }, "Back"),
    ),
    element("h2", {}, figure.words),
    element("p", { className: "value" }, figure.text),
    quiet(figure.was && `It was ${figure.was} before this ${figure.in_trial ? "trial" : "change"}.`),
    quiet(figure.old && `Last year it was ${figure.old}. ${figure.since_old}`),
    quiet(figure.is_new && "Last year's filing does not show this figure."),
    element("p", { className: "quiet" }, element("code", {}, figure.name)),
    figure.formula && element("h3", {}, "Formula"),
    formula(figure.formula),
    formula(figure.filled_in),
    quiet(figure.note),
    figure.place && [element("h3", {}, figure.formula || figure.note ? "Stated at" : "Input from"), element("code", { id: "place" }, figure.place)],
    related("It comes from", figure.feeds, figure.more_feeds, actions.choose),
    figure.can_try && trialForm(figure, actions.tryValue),
    related("It is used in", figure.uses, figure.more_uses, actions.choose),
  );
  if (panel.dataset.figure !== figure.name) panel.scrollTop = 0;
  panel.dataset.figure = figure.name;
  if (hadFocus) ((wasTyping && byId("trial-value")) || panel).focus({ preventScroll: true });
}
