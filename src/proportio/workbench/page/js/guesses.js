// Keeps the guesses in view, and the suspects, up to date.

import { onTable } from "./api.js";
import { button, counted, word } from "./dom.js";
import { goTo } from "./filters.js";
import { say } from "./notices.js";
import { addressOf, emit, keyOf, on, rowAt, store } from "./store.js";

/** A page with no more cells than this is guessed whole. */
const SMALL = 1500;
const NAMED = 4;

let inView = [];
let isFetching = false;
let isAuditing = false;
let auditTimer;
let auditTook = 0;

/** `cells` are pairs of a row and a column. */
export function watch(cells) {
  inView = cells;
  fetchCells();
}

function wanted() {
  const { body, formColumns } = store.page;
  const isSmall = body.length * formColumns.length <= SMALL;
  const cells = isSmall ? body.flatMap((row) => formColumns.map((at) => [row, at - 1])) : inView;
  return cells
    .filter(([row, column]) => row.states[column])
    .map(([row, column]) => addressOf(row, column))
    .filter((address) => store.cells.get(keyOf(address))?.revision !== store.status.revision);
}

/** One request at a time, so that fast scrolling asks only for where it ends. */
async function fetchCells() {
  const addresses = isFetching || store.pending ? [] : wanted();
  if (!addresses.length) return;
  const asked = store.status.revision;
  isFetching = true;
  const answer = await onTable("cells", { addresses }).catch((error) => void say(error.message));
  isFetching = false;
  if (asked !== store.status.revision) return fetchCells();
  // If another tab is ahead, or the server is gone, the next look at the status takes it up.
  if (store.pending || answer?.revision !== asked) return;
  const before = store.changed.size;
  for (const cell of answer.cells) remember({ ...cell, revision: asked });
  if (store.changed.size > before) tellOfChanges();
  emit("cells");
}

function remember(cell) {
  const key = keyOf(cell.address);
  const old = store.cells.get(key);
  const isSame = cell.state === "guess" && old?.state === "guess" && old.lemma === cell.lemma;
  if (isSame && old.forms[0] !== cell.forms[0]) store.changed.set(key, old.forms[0]);
  store.cells.set(key, cell);
  const [row, column] = [rowAt(cell.address), cell.address[2] - 1];
  if (!row) return;
  row.texts[column] = cell.text;
  row.states[column] = cell.state === "guess" ? "gap" : cell.state;
}

function tellOfChanges() {
  const cells = [...store.changed.keys()].slice(0, NAMED).map((key) => store.cells.get(key));
  const links = cells.map((cell) => button(word(cell.forms[0]), () => goTo(cell.address), "link"));
  const count = counted(store.changed.size, "guess", "guesses");
  say(`${count} changed:`, links.map((link) => [" ", link]), store.changed.size > NAMED && " …");
}

/** The audit of a large table is slow, so it waits for a pause that is as long as itself. */
function scheduleAudit() {
  clearTimeout(auditTimer);
  auditTimer = setTimeout(audit, 200 + auditTook);
}

async function audit() {
  if (isAuditing) return scheduleAudit();
  const began = performance.now();
  isAuditing = true;
  const answer = await onTable("suspects").catch((error) => void say(error.message));
  isAuditing = false;
  auditTook = performance.now() - began;
  if (!answer || (store.audited && answer.revision !== store.status.revision)) return;
  store.suspects = new Map(answer.cells.map((cell) => [keyOf(cell.address), cell]));
  store.audited = true;
  emit("suspects");
}

on("revision", scheduleAudit);
on("status", fetchCells);
