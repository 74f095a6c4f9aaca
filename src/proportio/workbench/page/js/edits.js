// Edits. Each is shown at once, and they go to the server one by one, in order.

import { onTable, tab } from "./api.js";
import { h, word } from "./dom.js";
import { goTo, goToLemma } from "./filters.js";
import { askUser, notify, say } from "./notices.js";
import { emit, loadTable, rowAt, setStatus, store } from "./store.js";

let queue = Promise.resolve();

/** Run `task` after the edits that are under way. */
export const inTurn = (task) => (queue = queue.catch(() => {}).then(task));

/**
 * Gives the server's answer, or null if it refused.
 * The whole table is fetched again, unless the edit `isLocal` to a cell that will be in view.
 */
function send(action, fields, failure, isLocal = () => false) {
  store.pending += 1;
  emit("status");
  return inTurn(async () => {
    const answer = await onTable(action, { ...fields, tab }).catch((error) => {
      notify(failure, `${failure}: ${error.message}`, { grave: true });
      return null;
    });
    const isNext = answer?.status.revision === store.status.revision + 1;
    if (isNext && isLocal(answer)) setStatus(answer.status);
    else await loadTable().catch(() => {});
    store.pending -= 1;
    emit("status");
    emit("cells");
    return answer;
  });
}

/** The server refuses it if the cell no longer holds what the user saw there. */
export function correct({ address, key, row, column, text: before }, typed) {
  const [text, shown] = [typed.trim(), rowAt(address) ?? row];
  shown.texts[column] = text;
  shown.states[column] = text ? "known" : "gap";
  store.suspects.delete(key);
  say();
  const fields = { address, lemma: row.lemma, before, text };
  const failure = `“${text}” was not entered for ${row.lemma}`;
  const sent = send("correct", fields, failure, () => true);
  emit("cells");
  return sent;
}

/** Make a guess a fact, or clear a form of suspicion. */
export function accept(cell) {
  if (cell.state === "guess" || cell.state === "suspect") return correct(cell, cell.shown);
}

export const markDefective = (cell) => correct(cell, store.table.dash);

export async function undo() {
  const answer = await send("undo", {}, "Nothing was undone", ({ address }) => address !== null);
  if (!answer) return;
  say(answer.undone ? ["Undone: ", word(answer.undone)] : "This tab has nothing to undo");
  if (answer.address) goTo(answer.address);
}

export async function add(lemma, pos = "") {
  const answer = await send("add", { lemma, pos }, `“${lemma}” was not added`);
  if (answer) goTo(answer.address);
  else goToLemma(lemma);
}

export async function askToAdd() {
  const lemma = h("input", { required: true, dir: "auto", spellcheck: false });
  const pos = h("input", { spellcheck: false });
  const fields = [h("label", "Lemma", lemma)];
  if (store.table.hasPos) fields.push(h("label", "Part of speech", pos));
  const isConfirmed = await askUser("Add a lexeme", fields, ["Add"]);
  if (isConfirmed) await add(lemma.value.trim(), pos.value.trim());
}
