// Calls to the server. The token is in this module's own address.

const root = new URL("../../api/", import.meta.url);

export const CONFLICT = 409;
export const LOSS = 412;

/** A failure has the server's message and `status`; the status is 0 if there was no answer. */
export async function post(path, body) {
  let response;
  try {
    response = await fetch(new URL(path, root), { method: "POST", body });
  } catch {
    throw Object.assign(new Error("the server does not answer"), { status: 0 });
  }
  if (response.ok) return response;
  const { error } = await response.json();
  throw Object.assign(new Error(error), { status: response.status });
}

export const call = async (path, fields = {}) => (await post(path, JSON.stringify(fields))).json();

export const tableNumber = new URLSearchParams(location.search).get("table");
export const tablePath = `tables/${Number(tableNumber)}/`;
export const onTable = (action, fields) => call(tablePath + action, fields);

// A tab keeps its name when it is reloaded. A duplicate finds none stored, and so gets its own.
export const tab = sessionStorage.getItem("tab") ?? crypto.randomUUID();
sessionStorage.removeItem("tab");
addEventListener("pagehide", () => sessionStorage.setItem("tab", tab));
addEventListener("pageshow", () => sessionStorage.removeItem("tab"));
