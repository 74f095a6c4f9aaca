// Draws evidence: proportions with their factors aligned, and trees.

import { hasStackedMarks } from "./columns.js";
import { button, h, word } from "./dom.js";

const SIGNS = ["", ":", "::", ":"];
const JOINER = "\u200d";
const ENDS_JOINING = /(?![ءآأؤإاةدذرزوٱڈڑژۀۆۇۈۋےە])(?=\p{L})\p{scx=Arabic}\p{Mn}*$/u;
const BEGINS_JOINING = /^\p{Mn}*(?!ء)(?=\p{L})\p{scx=Arabic}/u;

/** Pieces of a word, fit to stand apart: Arabic letters keep their shapes, and marks get a base. */
function apart(pieces) {
  const joins = (at) =>
    ENDS_JOINING.test(pieces.slice(0, at).join("")) &&
    BEGINS_JOINING.test(pieces.slice(at).join(""));
  return pieces.map((piece, at) => {
    const joiner = (edge) => (/\p{L}/u.test(piece) && joins(edge) ? JOINER : "");
    const opening = /^\p{M}/u.test(piece) ? `◌${piece.match(/^\p{M}+/u)}` : "";
    return opening + joiner(at) + piece.replace(/^\p{M}+/u, "") + joiner(at + 1);
  });
}

/** `goTo` takes the address of a term that the table has. */
export function proportion({ terms, roles, rightToLeft }, goTo) {
  const rows = terms.map(({ word: whole, pieces, note, address }, at) => {
    const where = address ? button([`row ${address[1]}`], null, "link") : null;
    return h(
      address ? "tr.linked" : "tr",
      { onclick: address && (() => goTo(address)), ariaLabel: whole, title: whole },
      h("td.sign", SIGNS[at]),
      apart(pieces).map((piece, factor) => h(`td.${roles[factor]}`, piece)),
      h("td.where", word(note)),
      h("td.where", where),
    );
  });
  const isTall = terms.some((term) => hasStackedMarks(term.word));
  const dir = rightToLeft ? "rtl" : "ltr";
  return h(isTall ? "div.proportion.tall" : "div.proportion", { dir }, h("table", rows));
}

export const reasons = (evidence, goTo) =>
  h(
    "div.reasons",
    evidence.map((each) => (each.text ? h("p.faint", word(each.text)) : proportion(each, goTo))),
  );

const node = ({ label, children }) =>
  children.length
    ? h("div.node", word(label), h("div.branches", children.map(node)))
    : h("div.node.leaf", word(label));

export const tree = (root) => h("div.tree", node(root));

export const badge = ({ known, probability, shade }, prefix = "") =>
  known ? h("span.badge", "known") : h(`span.badge.shade-${shade}`, prefix + probability);
