// The page when a table is open: joins the grid, the panels and the commands.

import "./ask.js";
import "./classes.js";
import "./inspector.js";

import { onTable } from "./api.js";
import { button, byId, fill, h, word } from "./dom.js";
import { focusTable, goToNextDoubt, isEditing, letterOf } from "./editor.js";
import { add, askToAdd, undo } from "./edits.js";
import { goTo } from "./filters.js";
import { notify, say } from "./notices.js";
import { poll, save } from "./saving.js";
import { emit, loadTable, on, store } from "./store.js";
import { mountWords } from "./words.js";

const tabs = [...byId("tabs").children];

function showPanel(chosen) {
  for (const tab of tabs) {
    tab.ariaSelected = String(tab === chosen);
    byId(tab.getAttribute("aria-controls")).hidden = tab !== chosen;
  }
  emit("panel");
}

function describe() {
  const { name, path, reading, shades } = store.table;
  document.title = `${name} · proportio`;
  Object.assign(byId("name"), { textContent: name, title: path });
  byId("reading").textContent = reading;
  fill(
    byId("legend"),
    shades.map((range, at) =>
      h(`span.guess.shade-${at}`, h("span.text", at ? range : `guess, ${range}`)),
    ),
    h("span.suspect", h("span.text", "suspect")),
  );
}

function onKey(event) {
  if (byId("dialog").open || event.isComposing) return;
  if (event.key === "Escape") return focusTable();
  if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey) return;
  const isTyping = isEditing() || (event.target.tagName === "INPUT" && event.target.value);
  const commands = { s: save, f: () => byId("search").select(), i: askToAdd, z: !isTyping && undo };
  const act = commands[letterOf(event)];
  if (!act) return;
  event.preventDefault();
  act();
}

function offerToAdd(action, lemma) {
  const isNew = !store.table.pages.some((page) => page.body.some((row) => row.lemma === lemma));
  if (action !== "paradigm" || !isNew) return null;
  return h("div.buttons", button(["Add ", word(lemma), " to the table"], () => add(lemma)));
}

export async function open() {
  on("table", describe);
  byId("bench").hidden = byId("file-actions").hidden = false;
  await loadTable();
  const { warnings, isCopy, path, status } = store.table;
  notify("reading", warnings.join("\n"));
  if (status.unsaved) notify("recovered", "Your unsaved edits are still here.");
  if (isCopy) say(`You are editing a copy, ${path}. Save also downloads it.`);
  mountWords(byId("words"), {
    modes: { "Analyse a form": "analyze", "Table of a lemma": "paradigm" },
    ask: onTable,
    placeholder: "A word, in the table or not",
    goTo,
    after: offerToAdd,
  });
  for (const tab of tabs) tab.onclick = () => showPanel(tab);
  byId("undo").onclick = undo;
  byId("save").onclick = () => save();
  byId("add").onclick = askToAdd;
  addEventListener("keydown", onKey);
  goToNextDoubt();
  byId("scroller").scrollTo(0, 0);
  showPanel(tabs[0]);
  focusTable();
  poll();
}
