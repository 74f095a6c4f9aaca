// The questions most worth asking a speaker, one at a time.

import { onTable } from "./api.js";
import { button, byId, fill, h, latestInto, word } from "./dom.js";
import { correct, markDefective } from "./edits.js";
import { badge } from "./evidence.js";
import { goTo } from "./filters.js";
import { cellAt, keyOf, on, rowAt, withNote } from "./store.js";

const ROUND = 20;
/** If choosing questions takes less than this, they are chosen anew after each answer. */
const QUICK_MS = 1000;

const panel = byId("ask");
const draw = latestInto(panel);
const skipped = new Set();
let round = [];
let isQuick = true;
let asked = null;

const cellOf = ({ address }) => cellAt(rowAt(address), address[2] - 1);
const isOpen = (question) =>
  rowAt(question.address)?.lemma === question.lemma &&
  ["gap", "guess"].includes(cellOf(question).state) &&
  !skipped.has(keyOf(question.address));

async function nextQuestion() {
  if (isQuick || !round.some(isOpen)) {
    const began = performance.now();
    round = (await onTable("questions", { top: ROUND + skipped.size })).cells;
    isQuick = performance.now() - began < QUICK_MS;
  }
  const question = round.find(isOpen);
  return question && onTable("cell", { address: question.address });
}

function view(question) {
  const cell = cellOf(question);
  const answer = h("input", { dir: "auto", spellcheck: false, ariaLabel: "The speaker's answer" });
  async function settle(edit) {
    asked = null;
    panel.inert = true;
    const isDone = await edit;
    panel.inert = false;
    if (isDone) await showNext();
  }
  const give = (form) => settle(correct(cell, withNote(form, question)));
  const onsubmit = (event) => {
    event.preventDefault();
    if (answer.value.trim()) give(answer.value.trim());
  };
  const { texts, states, page } = cell.row;
  const glosses = texts.filter((text, at) => text && !states[at] && at + 1 !== page.lemmaColumn);
  const guesses = question.candidates.map((each) =>
    button([word(each.form), " ", badge(each)], () => give(each.form)),
  );
  return [
    h("p.faint", "The answer to this should settle the most doubt."),
    h("p.headword", word(question.lemma), " · \u200e", word(question.tags)),
    glosses.length > 0 && h("p.faint", word(glosses.join(" · "))),
    h("form.line", { onsubmit }, answer, h("button.primary", "Enter")),
    guesses.length > 0 && [h("h3", "Or confirm a guess"), h("div.buttons", guesses)],
    h("h3", "Otherwise"),
    h(
      "div.buttons",
      button("No such form", () => settle(markDefective(cell))),
      button("Skip", () => settle(skipped.add(cell.key))),
    ),
  ];
}

function finished() {
  const again = () => {
    skipped.clear();
    showNext();
  };
  return [
    h("p", "There is nothing left to ask."),
    skipped.size > 0 && button("Ask the skipped ones again", again),
  ];
}

async function showNext() {
  asked = null;
  fill(panel);
  await draw(async () => {
    const question = (asked = await nextQuestion());
    if (question && !panel.hidden) goTo(question.address, { focus: false });
    return question ? view(question) : finished();
  }, "Weighing every gap…");
  if (document.activeElement.id !== "editor") panel.querySelector("input")?.focus();
}

on("panel", () => panel.hidden || showNext());
// The question may be answered in the table itself, or in another tab.
on("revision", () => asked && !panel.hidden && !isOpen(asked) && showNext());
