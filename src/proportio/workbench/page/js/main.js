// Opens the table if there is one, and otherwise the page for trying words.

import { call, tableNumber } from "./api.js";
import { notify } from "./notices.js";

try {
  const start = await call("start");
  const module = await import(start.hasTable || tableNumber ? "./bench.js" : "./start.js");
  await module.open(start);
} catch (error) {
  notify("failure", error.message, { grave: true });
}
