// Saving, and keeping watch on the file, the journal and the other tabs.

import { CONFLICT, LOSS, onTable, post, tablePath } from "./api.js";
import { byId, counted, h } from "./dom.js";
import { commit, isEditing } from "./editor.js";
import { inTurn } from "./edits.js";
import { askUser, notify, say } from "./notices.js";
import { loadTable, on, setStatus, store } from "./store.js";

const POLL_MS = 1500;
const [RELOAD, COPY] = ["Load it, and keep my edits", "Save mine as a copy"];

let isSaving = false;

const reporting = (failure, task) => async () => {
  try {
    await task();
    notify(failure, "");
  } catch (error) {
    notify(failure, `${failure}: ${error.message}`, { grave: true });
  }
};

const download = reporting("Nothing was downloaded", async () => {
  const href = URL.createObjectURL(await (await post(`${tablePath}download`)).blob());
  h("a", { href, download: store.table.downloadName }).click();
});

const onConflict = {
  [RELOAD]: reporting("The file was not loaded", async () => {
    await inTurn(() => onTable("reload").then(loadTable));
    say("Loaded the file anew");
  }),
  [COPY]: reporting("No copy was saved", async () => {
    say(`Saved as ${(await onTable("save_copy")).written.join(", ")}`);
  }),
};

export async function save(anyway = false) {
  if (isSaving) return;
  commit();
  isSaving = true;
  drawStatus();
  await inTurn(() => {});
  const answer = await onTable("save", { anyway }).catch((error) => error);
  isSaving = false;
  drawStatus();
  notify("save", "");
  if (answer instanceof Error) return explain(answer);
  if (answer.status.revision === store.status.revision) setStatus(answer.status);
  const kept = answer.backups.length ? `; the original is ${answer.backups.join(", ")}` : "";
  say(`Saved ${answer.written.join(", ")}${kept}`);
  if (store.table.isCopy) await download();
}

async function explain({ status, message }) {
  if (status === CONFLICT) {
    const text = `Something else has written ${store.table.name}, so it was not overwritten.`;
    await onConflict[await askUser("The file has changed", h("p", text), [RELOAD, COPY])]?.();
  } else if (status === LOSS) {
    const isWanted = await askUser("Not everything can be kept", h("p", message), ["Save anyway"]);
    if (isWanted) await save(true);
  } else {
    const actions = { "Try again": () => save(), "Download a copy": download };
    notify("save", `Not saved: ${message}`, { grave: true, actions });
  }
}

function drawStatus() {
  const { saved, unsaved, changedOnDisk, journalError, unplaced } = store.status;
  const state = saved ? "No unsaved edits" : counted(unsaved || 1, "unsaved edit");
  byId("save-state").textContent = isSaving ? "Saving…" : store.pending ? "Recording…" : state;
  byId("save").disabled = isSaving;
  const change = changedOnDisk && `${store.table.name} has changed on disk.`;
  notify("disk", change, { actions: onConflict });
  notify(
    "journal",
    journalError && `Your latest edits are only in memory, so leave the server on: ${journalError}`,
    { grave: true, actions: { "Download a copy": download } },
  );
  const heading = "These edits were not made, because their cells have changed in the file:";
  notify("unplaced", unplaced.length > 0 && [heading, ...unplaced].join("\n"), {
    actions: { "Forget them": reporting("They were kept", () => onTable("forget_unplaced")) },
  });
}

export async function poll() {
  try {
    await inTurn(async () => {
      const status = await onTable("status");
      if (store.pending) return;
      if (status.revision === store.status.revision) setStatus(status);
      else await loadTable();
    });
    notify("server", "");
  } catch (error) {
    const advice = "The server has stopped. Run proportio serve again, and open its new address.";
    const isGone = error.status === 0 || error.status === 403;
    notify("server", isGone ? advice : error.message, { grave: true, actions: {} });
  }
  setTimeout(poll, POLL_MS);
}

on("status", drawStatus);
addEventListener("beforeunload", (event) => {
  if (store.pending || isEditing()) event.preventDefault();
});
