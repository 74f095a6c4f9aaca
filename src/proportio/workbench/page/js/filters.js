// Which rows are shown: the sheet, the search, and the filters. Also the way to a given cell.

import { button, byId, counted, fill, h, word } from "./dom.js";
import { say } from "./notices.js";
import { cellAt, emit, on, rowAt, select, store } from "./store.js";

const search = byId("search");
const classMenu = byId("only-class");
const [onlyGuesses, onlySuspects] = [byId("only-guesses"), byId("only-suspects")];

let query = "";
let members = null;

const isPressed = (toggle) => toggle.ariaPressed === "true";
const composed = (text) => text.normalize("NFC").toLowerCase();
const bare = (text) => text.normalize("NFD").replace(/\p{Mn}/gu, "").toLowerCase();

/** Marks count only if the query has some, so that "ba" finds "bá" but not the reverse. */
let fold = bare;

export const isFound = (text) => query !== "" && fold(text).includes(query);

function passes(row) {
  if (members && !members.has(row.lemma)) return false;
  const [guesses, suspects] = [isPressed(onlyGuesses), isPressed(onlySuspects)];
  if (!query && !guesses && !suspects) return true;
  const cells = row.texts.map((_, column) => cellAt(row, column));
  const isWanted = ({ state }) =>
    (guesses && (state === "guess" || state === "gap")) || (suspects && state === "suspect");
  if ((guesses || suspects) && !cells.some(isWanted)) return false;
  return !query || isFound(cells.map((cell) => cell.shown).join("\t"));
}

/** Edits do not call this, so a row does not vanish from under the user's hands. */
function apply() {
  const typed = search.value.trim();
  fold = bare(typed) === composed(typed) ? bare : composed;
  query = fold(typed);
  const { body, lemmaColumn } = store.page;
  store.rows = body.filter(passes);
  byId("nothing").hidden = store.rows.length > 0;
  const isKept = store.rows.includes(store.row);
  if (!isKept) store.row = store.rows.find((row) => row.lemma) ?? store.rows[0] ?? null;
  if (!isKept) store.column = lemmaColumn - 1;
  emit("rows");
  if (!isKept) emit("selection");
}

function refilter() {
  apply();
  const [shown, all] = [store.rows.length, counted(store.page.body.length, "row")];
  say(shown < store.page.body.length ? `${shown.toLocaleString("en")} of ${all}` : all);
}

/** Select a cell, on whichever sheet, and lift the filters if they hide it. */
export function goTo(address, { focus = true } = {}) {
  const row = rowAt(address);
  if (!row) return;
  if (row.page !== store.page) turnTo(row.page);
  if (!store.rows.includes(row)) {
    search.value = classMenu.value = "";
    onlyGuesses.ariaPressed = onlySuspects.ariaPressed = "false";
    members = null;
    refilter();
  }
  select(row, address[2] - 1);
  if (focus) byId("editor").focus({ preventScroll: true });
}

export function goToLemma(lemma) {
  const rows = [store.page, ...store.table.pages].flatMap((page) => page.body);
  const row = rows.find((each) => each.lemma === lemma);
  if (row) goTo([row.page.title, row.number, row.page.lemmaColumn]);
  return Boolean(row);
}

let classes = [];

export function offerClasses(found) {
  classes = found;
  const chosen = classMenu.value;
  const options = found.map(({ exemplar, members }, at) =>
    h("option", { value: exemplar }, `${at + 1}. \u2068${exemplar}\u2069 (${members.length})`),
  );
  fill(classMenu, h("option", { value: "" }, "All classes"), options);
  // A class may have a new exemplar after an edit.
  classMenu.value = found.find((each) => each.members.includes(chosen))?.exemplar ?? "";
  if (chosen && !classMenu.value) showClass("");
}

export function showClass(exemplar) {
  const found = classes.find((each) => each.exemplar === exemplar);
  classMenu.value = exemplar;
  members = found ? new Set(found.members) : null;
  refilter();
}

function turnTo(page) {
  store.page = page;
  drawPages();
  refilter();
  drawCounts();
}

function drawPages() {
  const { pages } = store.table;
  const tabOf = (page) =>
    Object.assign(button(word(page.title), () => turnTo(page)), {
      role: "tab",
      ariaSelected: String(page === store.page),
    });
  fill(byId("pages"), pages.length > 1 && pages.map(tabOf));
}

function drawCounts() {
  let gaps = 0;
  for (const row of store.page.body) for (const state of row.states) gaps += state === "gap";
  const isOnPage = ({ address: [title] }) => title === store.page.title;
  const suspects = [...store.suspects.values()].filter(isOnPage);
  onlyGuesses.lastElementChild.textContent = gaps.toLocaleString("en");
  onlySuspects.lastElementChild.textContent = store.audited ? suspects.length : "…";
}

for (const toggle of [onlyGuesses, onlySuspects]) {
  toggle.onclick = () => {
    toggle.ariaPressed = String(!isPressed(toggle));
    refilter();
  };
}
search.oninput = refilter;
search.onkeydown = (event) => {
  if (event.key !== "Enter" || event.isComposing || !store.row) return;
  event.preventDefault();
  const column = store.row.texts.findIndex((_, at) => isFound(cellAt(store.row, at).shown));
  select(store.row, Math.max(column, 0));
  byId("editor").focus({ preventScroll: true });
};
classMenu.onchange = () => showClass(classMenu.value);

on("table", () => {
  drawPages();
  apply();
});
on("table cells suspects", drawCounts);
on("suspects", () => isPressed(onlySuspects) && !store.rows.length && refilter());
