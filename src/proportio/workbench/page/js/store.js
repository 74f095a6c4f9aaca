// What the page knows of the table, and the events that say when it changes.
//
// A row holds `texts` and `states` by column, counted from 0. An address is the server's:
// [page, row, column], counted from 1.

import { onTable } from "./api.js";

export const store = {
  table: null,
  status: null,
  page: null,
  /** Those of the page that pass the filters. */
  rows: [],
  /** The selected cell: a row, and a column. */
  row: null,
  column: 0,
  /** By key: the server's latest word on each cell that has been in view. */
  cells: new Map(),
  suspects: new Map(),
  /** Whether the suspects have been looked for yet. */
  audited: false,
  /** By key: what each guess was, before the last edit changed it. */
  changed: new Map(),
  /** The keys of the cells that the evidence on show cites. */
  cited: new Set(),
  /** Edits that the server has not answered yet. */
  pending: 0,
};

const events = new EventTarget();

/** The events: table, status, revision, rows, cells, suspects, selection, citations and panel. */
export function on(names, listener) {
  for (const name of names.split(" ")) events.addEventListener(name, () => listener());
}

export const emit = (name) => events.dispatchEvent(new Event(name));

export const keyOf = (address) => address.join("\t");
export const addressOf = (row, column) => [row.page.title, row.number, column + 1];

export function rowAt([title, number]) {
  return store.table.pages.find((page) => page.title === title)?.byNumber.get(number);
}

/** A cell as it is to be shown. Its state is "" if it is not for a form. */
export function cellAt(row, column) {
  const address = addressOf(row, column);
  const key = keyOf(address);
  const cell = { address, key, row, column, text: row.texts[column], state: row.states[column] };
  const told = store.cells.get(key);
  const isTold = told?.revision === store.status.revision && !store.pending;
  cell.stale = cell.state === "gap" && !isTold;
  if (cell.state === "gap" && told?.state === "guess" && told.lemma === row.lemma) {
    return { ...told, ...cell, state: "guess", shown: withNote(told.forms[0], told) };
  }
  const isSuspect = cell.state === "known" && store.suspects.get(key)?.text === cell.text;
  return { ...cell, state: isSuspect ? "suspect" : cell.state, shown: cell.text };
}

export const selected = () => store.row && cellAt(store.row, store.column);
export const withNote = (form, cell) => `${form} ${cell.note}`.trim();

export function select(row, column) {
  Object.assign(store, { row, column });
  emit("selection");
}

export function setStatus(status) {
  if (status.revision < store.status?.revision) return;
  const isNew = status.revision !== store.status?.revision;
  store.status = status;
  emit("status");
  if (isNew) {
    store.changed.clear();
    emit("revision");
  }
}

export async function loadTable() {
  const table = await onTable("table");
  for (const page of table.pages) {
    for (const row of page.rows) row.page = page;
    page.byNumber = new Map(page.rows.map((row) => [row.number, row]));
    page.body = page.rows.filter((row) => !page.header.includes(row.number));
  }
  store.table = table;
  store.status ??= { ...table.status, revision: 0 };
  store.page = table.pages.find((page) => page.title === store.page?.title) ?? table.pages[0];
  store.row &&= store.page.byNumber.get(store.row.number) ?? store.page.body.at(-1);
  store.column = Math.min(store.column, store.page.rows[0].texts.length - 1);
  emit("table");
  setStatus(table.status);
}
