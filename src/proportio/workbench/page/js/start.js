// The page when no table was given: words, equations, and the way to a table.

import { call, post } from "./api.js";
import { byId, h, latestInto, word } from "./dom.js";
import { proportion } from "./evidence.js";
import { notify } from "./notices.js";
import { mountWords } from "./words.js";

async function openTable(request) {
  try {
    const address = new URL(location);
    address.searchParams.set("table", (await request).table);
    location.assign(address);
  } catch (error) {
    notify("open", `The table was not opened: ${error.message}`, { grave: true });
  }
}

function upload(file) {
  if (!file) return;
  const sent = post(`upload?name=${encodeURIComponent(file.name)}`, file);
  openTable(sent.then((response) => response.json()));
}

const drawSolutions = latestInto(byId("solutions"));

function solve() {
  const terms = Object.fromEntries(new FormData(byId("equation")));
  drawSolutions(async () => {
    const { solutions } = await call("solve", terms);
    if (!solutions.length) return h("p.faint", "This equation has no solution.");
    const shown = (each) =>
      h(
        "div.solution",
        h("p", h("span.headword", word(each.word)), h("span.faint", ` degree ${each.degree}`)),
        proportion(each),
      );
    return h("div.reasons", solutions.map(shown));
  });
}

export function open({ isEnglish }) {
  const suffix = isEnglish ? "" : " (English)";
  mountWords(byId("start-words"), {
    modes: {
      "Analyse a form": "analyze",
      "Table of a lemma": "paradigm",
      [`Decompose${suffix}`]: "decompose",
      [`Pronounce${suffix}`]: "pronounce",
    },
    ask: call,
    placeholder: isEnglish ? "An English word, real or not: unfriended" : "A word, real or not",
  });
  byId("equation").onsubmit = (event) => {
    event.preventDefault();
    solve();
  };
  byId("open-example").onclick = () => openTable(call("example"));
  byId("open-file").onclick = () => byId("file").click();
  byId("file").onchange = ({ target }) => {
    upload(target.files[0]);
    target.value = "";
  };
  byId("start").ondragover = (event) => event.preventDefault();
  byId("start").ondrop = (event) => {
    event.preventDefault();
    upload(event.dataTransfer.files[0]);
  };
  byId("start").hidden = false;
  solve();
}
