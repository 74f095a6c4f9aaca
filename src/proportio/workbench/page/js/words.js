// Trying a word: a box, a choice of what to do with it, and the answers with their evidence.

import { button, fill, h, latestInto, word } from "./dom.js";
import { badge, reasons, tree } from "./evidence.js";

function entry(answer, isOpen, goTo) {
  const [first, ...others] = answer.values;
  const more = [
    answer.tree && tree(answer.tree),
    answer.evidence.length > 0 && reasons(answer.evidence, goTo),
  ];
  const summary = h(
    answer.known ? "summary" : "summary.guess",
    answer.label && h("span.label.faint", word(answer.label)),
    h("bdi.text", first),
    others.map((value) => h("span.faint", word(value))),
    badge(answer),
  );
  if (!more.some(Boolean)) return h("details.bare", summary);
  return h("details", { open: isOpen }, summary, h("div.stack", more));
}

/**
 * `modes` maps each label to its action, which `ask` sends to the server.
 * `after(action, word)` may give something to show under the answers.
 */
export function mountWords(element, { modes, ask, placeholder, goTo, after }) {
  const input = h("input", { dir: "auto", spellcheck: false, placeholder, ariaLabel: "A word" });
  const results = h("div.stack", { ariaLive: "polite" });
  const draw = latestInto(results);
  let action = Object.values(modes)[0];

  function run() {
    const [typed, asked] = [input.value.trim(), action];
    for (const toggle of toggles) toggle.ariaPressed = String(modes[toggle.textContent] === action);
    draw(async () => {
      if (!typed) return null;
      const { answers } = await ask(asked, { word: typed });
      if (!answers.length) return h("p.faint", "No analogy gives an answer for ", word(typed), ".");
      const entries = answers.map((each, at) => entry(each, at === 0 && !each.label, goTo));
      return [h("div.answers", entries), after?.(asked, typed)];
    }, "Working… A built-in lexicon takes a while the first time.");
  }

  const toggles = Object.keys(modes).map((label) =>
    button(label, () => {
      action = modes[label];
      run();
    }),
  );
  const onsubmit = (event) => {
    event.preventDefault();
    run();
  };
  const form = h("form.line", { onsubmit }, input, h("button", "Try"));
  fill(element, form, h("div.buttons", toggles), results);
  run();
}
