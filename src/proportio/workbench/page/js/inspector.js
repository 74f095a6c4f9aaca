// The panel on the selected cell: what it holds, its rivals, and the evidence for each.

import { onTable } from "./api.js";
import { button, byId, fill, h, latestInto, word } from "./dom.js";
import { focusTable } from "./editor.js";
import { accept, correct, markDefective } from "./edits.js";
import { badge, reasons } from "./evidence.js";
import { goTo } from "./filters.js";
import { emit, keyOf, on, selected, store, withNote } from "./store.js";

const PAUSE_MS = 60;
const ABOUT = {
  known: "The guesses learn from this form.",
  defective: "There is no such form, so none is guessed.",
  gap: "Nothing in the table suggests a form. Type one.",
  note: "A note alone is left as it is. Empty the cell to have it guessed.",
};

const panel = byId("cell");
const draw = latestInto(panel);
let shownFor = null;
let timer;

function cite(evidence) {
  const addresses = evidence.flatMap(({ terms }) => terms.map((t) => t.address)).filter(Boolean);
  if (!addresses.length && !store.cited.size) return;
  store.cited = new Set(addresses.map(keyOf));
  emit("citations");
}

const action = (label, act, kind) =>
  button(label, () => {
    act();
    focusTable();
  }, kind);

/** The candidates, and under them the evidence for whichever is chosen. */
function candidates(told, cell) {
  const [list, why] = [h("div.candidates"), h("div.stack")];
  // To use a suggestion would drop the other variants in the cell.
  const isUsable = told.forms.length === 1;
  function choose(chosen) {
    const line = (each) =>
      h(
        each === chosen ? "div.candidate.chosen" : "div.candidate",
        button(word(each.form), () => choose(each), "link"),
        h("span.meter", { style: { "--share": `${100 * each.probability}%` } }),
        h("span.faint", each.probability),
        isUsable && action("Use", () => correct(cell, withNote(each.form, told))),
      );
    fill(list, told.candidates.map(line));
    const { evidence } = chosen;
    const shown = evidence.length ? reasons(evidence, goTo) : h("p.faint", "No close example.");
    fill(why, h("h3", "Evidence"), shown);
    if (cell.key === selected()?.key) cite(evidence.slice(0, 1));
  }
  choose(told.candidates[0]);
  const title = told.state === "suspect" ? "The other entries suggest" : "Candidates";
  return [h("h3", title), list, why];
}

function view(told, seen) {
  const shown = told.state === "guess" ? withNote(told.forms[0], told) : told.text;
  const cell = { ...seen, state: told.state, text: told.text, shown };
  const was = store.changed.get(cell.key);
  const buttons = [
    told.state === "guess" && action("Accept", () => accept(cell), "primary"),
    told.state === "suspect" && action("Keep as it is", () => accept(cell)),
    told.state !== "defective" && action("No such form", () => markDefective(cell)),
    told.text && told.state !== "guess" && action("Empty", () => correct(cell, "")),
  ];
  return [
    h(
      "div",
      h(
        "p.spread.faint",
        h("span", word(told.lemma), " · \u200e", word(told.tags)),
        word(told.name),
      ),
      h(
        "div.spread",
        h(`span.headword.${told.state}`, h("bdi.text", shown || "—")),
        told.state === "guess" ? badge(told, "guess ") : h(`span.badge.${told.state}`, told.state),
      ),
    ),
    was && h("p.faint", "Before the last edit, the guess was ", word(was), "."),
    ABOUT[told.state] && h("p.faint", ABOUT[told.state]),
    h("div.buttons", buttons),
    told.candidates.length > 0 && candidates(told, cell),
  ];
}

function refresh() {
  const cell = selected();
  const [isSuspect, isChanged] = [cell?.state === "suspect", store.changed.has(cell?.key)];
  const subject = [cell?.key, store.status.revision, isSuspect, isChanged].join();
  if (panel.hidden || store.pending || subject === shownFor) return;
  shownFor = subject;
  panel.inert = true; // its buttons are for the cell that was selected before
  cite([]);
  clearTimeout(timer);
  timer = setTimeout(async () => {
    await draw(async () =>
      cell?.state ? view(await onTable("cell", { address: cell.address }), cell) : hint(),
    );
    if (subject === shownFor) panel.inert = false;
  }, PAUSE_MS);
}

const hint = () => [
  h("p", "Select a form to see its rivals and its evidence."),
  h("p.faint", "Guesses are in italics, each with the probability that it is right."),
  h("p.faint", "A suspect is a form of yours that the others predict differently."),
];

on("selection status cells suspects", refresh);
on("panel", () => {
  shownFor = null;
  cite([]);
  refresh();
});
