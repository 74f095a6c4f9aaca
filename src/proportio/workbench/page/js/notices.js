// Telling the user: a passing message, a notice that stays, or a question.

import { button, byId, fill, h } from "./dom.js";

const notices = new Map();

export const say = (...content) => fill(byId("message"), content);

/** Show `text` in place of the notice on the same `topic`; with no text, only remove that. */
export function notify(topic, text, { grave = false, actions } = {}) {
  if (notices.get(topic)?.text === text) return;
  notices.get(topic)?.element.remove();
  notices.delete(topic);
  if (!text) return;
  const choices = Object.entries(actions ?? { Dismiss: () => notify(topic, "") });
  const buttons = choices.map(([label, act]) => button(label, act));
  const element = h(grave ? "div.notice.grave" : "div.notice", h("p", text), buttons);
  notices.set(topic, { text, element });
  byId("notices").append(element);
}

/** Gives the label that was chosen, or "" for none. The first of `choices` is the default. */
export function askUser(title, content, choices) {
  const dialog = byId("dialog");
  const buttons = choices.map((label, at) =>
    h(at ? "button" : "button.primary", { value: label }, label),
  );
  const row = h("div.buttons", buttons, button("Cancel", () => dialog.close()));
  fill(dialog, h("form", { method: "dialog" }, h("h2", title), content, row));
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => (dialog.onclose = () => resolve(dialog.returnValue)));
}
