// The keyboard and the mouse on the table: moving the selection, and typing into a cell.

import { byId } from "./dom.js";
import { accept, correct, markDefective } from "./edits.js";
import { reveal, rowsInView, selectedBox } from "./grid.js";
import { say } from "./notices.js";
import { cellAt, on, rowAt, select, selected, store } from "./store.js";

const editor = byId("editor");

/** While the user types: the cell, and whether the arrows stay within its text. */
let editing = null;

export const isEditing = () => editing !== null;
export const focusTable = () => editor.focus({ preventScroll: true });

/** The letter of a shortcut. On a keyboard for another script, that of the same key in Latin. */
export const letterOf = ({ key, code }) =>
  (/^[a-z]$/i.test(key) ? key : code.replace("Key", "")).toLowerCase();

function place() {
  if (!store.row || editing) return;
  const { top, left, width } = selectedBox();
  Object.assign(editor.style, { top: `${top}px`, left: `${left}px`, width: `${width}px` });
  const { state, shown } = selected();
  editor.ariaLabel = [store.row.lemma, shown, state].filter(Boolean).join(", ");
}

/** Without `text`, the user has begun to type over the cell. */
function begin(text) {
  const cell = selected();
  if (!cell?.state) {
    editor.value = "";
    return say("Only forms can be edited here");
  }
  editing = { cell, keepsArrows: text !== undefined };
  if (text !== undefined) editor.value = text;
  editor.classList.add("open");
  reveal();
}

function cancel() {
  editing = null;
  editor.value = "";
  editor.classList.remove("open");
  place();
}

/** A guess that was only opened becomes a fact on Enter, but not when the user clicks away. */
export function commit({ isDeliberate = false } = {}) {
  if (!editing) return;
  const [{ cell, keepsArrows }, text] = [editing, editor.value];
  cancel();
  const isUntouched = keepsArrows && text === cell.shown;
  if (text !== cell.text && (isDeliberate || !isUntouched)) correct(cell, text);
}

function move(down, right) {
  if (!store.row) return;
  const clamp = (value, length) => Math.min(Math.max(value, 0), length - 1);
  const row = store.rows[clamp(store.rows.indexOf(store.row) + down, store.rows.length)];
  select(row, clamp(store.column + right, row.texts.length));
}

export function goToNextDoubt() {
  const { rows } = store;
  const start = rows.indexOf(store.row);
  for (let step = 0; step <= rows.length && store.row; step++) {
    const row = rows[(start + step) % rows.length];
    const isDoubt = (at) => ["guess", "gap", "suspect"].includes(cellAt(row, at).state);
    const column = row.texts.findIndex((_, at) => (step > 0 || at > store.column) && isDoubt(at));
    if (column >= 0) return select(row, column);
  }
}

function stepOf({ key, shiftKey, ctrlKey, metaKey }) {
  const far = ctrlKey || metaKey ? Infinity : 0;
  const [one, back] = [far || 1, shiftKey ? -1 : 1];
  return {
    ArrowUp: [-one, 0],
    ArrowDown: [one, 0],
    ArrowLeft: [0, -one],
    ArrowRight: [0, one],
    PageUp: [-rowsInView(), 0],
    PageDown: [rowsInView(), 0],
    Home: [-far, -Infinity],
    End: [far, Infinity],
    Tab: [0, back],
    Enter: [back, 0],
  }[key];
}

/** What a key does while a cell is open, if anything but write. */
function whileEditing(event) {
  if (event.key === "Escape") return cancel;
  const step = stepOf(event);
  const isArrowOut = !editing.keepsArrows && event.key.startsWith("Arrow");
  const leaves = isArrowOut || ["Enter", "Tab"].includes(event.key);
  if (!leaves) return null;
  return () => {
    commit({ isDeliberate: event.key === "Enter" });
    move(...step);
  };
}

function whileMoving(event) {
  const [cell, step] = [selected(), stepOf(event)];
  const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey; // AltGr types letters
  if (event.key === "Escape") {
    return () => byId("tabs").querySelector("[aria-selected=true]").focus();
  }
  if (!cell) return null;
  if (isCommand && event.key === "Enter") return () => accept(cell);
  if (isCommand && letterOf(event) === "d") return () => cell.state && markDefective(cell);
  if (isCommand && letterOf(event) === "g") return goToNextDoubt;
  if (event.key === "Enter" || event.key === "F2") return () => begin(cell.shown);
  if (event.key === "Delete" || event.key === "Backspace") {
    return () => cell.state && cell.text && correct(cell, "");
  }
  return step && (() => move(...step));
}

editor.onkeydown = (event) => {
  // Safari ends a composition before it reports the Enter that ended it, with the code 229.
  if (event.isComposing || event.keyCode === 229) return;
  const act = editing ? whileEditing(event) : whileMoving(event);
  if (!act) return;
  event.preventDefault();
  event.stopPropagation();
  act();
};
editor.oninput = () => {
  if (!editing) begin();
  if (editor.scrollWidth > editor.clientWidth) editor.style.width = `${editor.scrollWidth + 24}px`;
};
editor.onblur = () => document.hasFocus() && commit();
editor.oncopy = (event) => {
  if (editing || !store.row) return;
  event.clipboardData.setData("text/plain", selected().shown);
  event.preventDefault();
};
editor.onpaste = (event) => {
  if (!/[\t\n]/.test(event.clipboardData.getData("text/plain").trim())) return;
  event.preventDefault();
  say("Paste one cell at a time");
};

byId("body").onmousedown = (event) => {
  const { row, column } = event.target.closest("[data-row]")?.dataset ?? {};
  if (!row || event.button !== 0) return;
  event.preventDefault();
  commit();
  select(rowAt([store.page.title, Number(row)]), column - 1);
  focusTable();
  if (event.detail === 2) begin(selected().shown);
};

on("selection rows cells", place);
