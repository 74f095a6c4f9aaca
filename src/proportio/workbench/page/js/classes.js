// The inflection classes: their panel, and the menu that filters by them.

import { onTable } from "./api.js";
import { button, byId, counted, h, latestInto, word } from "./dom.js";
import { goToLemma, offerClasses, showClass } from "./filters.js";
import { on, store } from "./store.js";

const NAMED = 40;

const panel = byId("classes");
const draw = latestInto(panel);
const opened = new Set();
let latest = { revision: null, classes: null };

function classes() {
  const { revision } = store.status;
  if (latest.revision !== revision) {
    latest = { revision, classes: onTable("classes").then((answer) => answer.classes) };
    latest.classes.then(offerClasses, () => (latest.revision = null));
  }
  return latest.classes;
}

const cut = (pieces) => h("bdi", pieces.map(([text, role]) => h(`span.${role}`, text)));

function body({ exemplar, members, undecided, principalParts, nearest, cells }) {
  const rows = cells.map(({ tags, own, nearest: other }) =>
    h(
      "tr",
      h(principalParts.includes(tags) ? "th.principal" : "th", word(tags)),
      h("td", cut(own)),
      h("td", cut(other)),
    ),
  );
  const member = (lemma) =>
    button(word(lemma), () => goToLemma(lemma), undecided.includes(lemma) ? "link.unsure" : "link");
  const heading = nearest && h("tr", h("th"), h("th"), h("th", "Unlike ", word(nearest)));
  return h(
    "div.stack",
    h("table.forms", heading, rows),
    h("p", h("span.faint", "Principal parts: "), word(principalParts.join(", "))),
    h("div.members", members.slice(0, NAMED).map(member), members.length > NAMED && "…"),
    undecided.length > 0 && h("p.faint", "Those with a question mark would fit another class too."),
    h("div.buttons", button("Show only these rows", () => showClass(exemplar))),
  );
}

/** Its body is made when it is first opened, as a large table has hundreds of classes. */
function entry(found, at) {
  const size = h("span.faint", counted(found.members.length, "lexeme"));
  const summary = h("summary", h("span.faint", at + 1), h("b", word(found.exemplar)), size);
  const details = h("details", summary);
  details.ontoggle = () => {
    opened[details.open ? "add" : "delete"](found.exemplar);
    if (details.children.length === 1) details.append(body(found));
  };
  details.open = opened.size ? opened.has(found.exemplar) : at === 0;
  return details;
}

function refresh() {
  if (panel.hidden) return;
  draw(async () => {
    const found = await classes();
    return found.length ? h("div", found.map(entry)) : h("p", "There are no forms to classify.");
  }, "Sorting the lexemes into classes…");
}

on("panel revision", refresh);
// Once at the start, and then only when the user reaches for the menu.
on("suspects", () => latest.classes ?? classes());
for (const event of ["pointerenter", "focus"]) byId("only-class").addEventListener(event, classes);
