// Draws the table. Only the rows and columns in view have elements, so its size does not matter.

import { edgesOf, hasStackedMarks, labelsOf } from "./columns.js";
import { byId, fill, h } from "./dom.js";
import { isFound } from "./filters.js";
import { watch } from "./guesses.js";
import { cellAt, on, store } from "./store.js";

const SPARE_ROWS = 4;
const SPARE_WIDTH = 100;
const SAMPLED_ROWS = 200;

const [scroller, grid, head, body] = ["scroller", "grid", "head", "body"].map(byId);
const px = (number) => `${number}px`;

let measured = null;
let labels = [];
let edges = [];
let rowHeight = 0;
/** The elements of the rows in view, by their place among `store.rows`, and their columns. */
const drawn = new Map();
let columns = [];

const lemmaColumn = () => store.page.lemmaColumn - 1;
const widthOf = (column, span = 1) => edges[column + span] - edges[column];
/** The width of what stays in place: the numbers of the rows, and the lemmas. */
const frozen = () => edges[0] + widthOf(lemmaColumn());

function measure() {
  const { page } = store;
  const gutter = 20 + 7 * String(page.rows.at(-1).number).length;
  const sample = page.body.slice(0, SAMPLED_ROWS).flatMap((row) => row.texts);
  labels = labelsOf(page);
  edges = edgesOf(page, labels, gutter);
  rowHeight = hasStackedMarks(sample.join(" ")) ? 32 : 26;
  grid.style.width = px(edges.at(-1));
  const lengths = { "--row": rowHeight, "--gutter": gutter, "--frozen": frozen() };
  for (const name in lengths) scroller.style.setProperty(name, px(lengths[name]));
  measured = page;
}

function placed(element, column, span = 1) {
  element.style.width = px(widthOf(column, span));
  if (column === lemmaColumn()) {
    element.classList.add("lemma");
    element.style.marginLeft = px(edges[column] - edges[0]);
  } else {
    element.style.left = px(edges[column]);
  }
  element.ariaColIndex = column + 1;
  return element;
}

const textOf = (text) => h("span.text", { dir: "auto" }, text);

function headerRow(own, level) {
  const cells = own.map(({ text, column, span }) => {
    const element = h("div.cell", { role: "columnheader", title: text }, textOf(text));
    const below = labels[level + 1]?.find((label) => label.column === column);
    const { classList } = element;
    const { lemmaColumn: lemmas, formColumns } = store.page;
    classList.toggle("plain", ![lemmas, ...formColumns].includes(column + 1));
    classList.toggle("spanning", span > 1);
    classList.toggle("open", below?.text === "");
    classList.toggle("current", !below && column === store.column && text !== "");
    return placed(element, column, span);
  });
  return h("div.row", { role: "row" }, h("div.cell.number.open"), cells);
}

function cellElement(row, column) {
  const cell = cellAt(row, column);
  const was = store.changed.get(cell.key);
  const mark = { guess: cell.probability?.slice(1), suspect: "!" }[cell.state];
  const element = h(
    `div.cell.${cell.state || (column === lemmaColumn() ? "" : "plain")}`,
    { role: "gridcell", title: was ? `was ${was}` : cell.shown.length > 20 ? cell.shown : "" },
    textOf(cell.shown),
    mark && h("span.score", was ? `↻${mark}` : mark),
  );
  const { classList, dataset } = element;
  if (cell.state === "guess") classList.add(`shade-${cell.shade}`);
  classList.toggle("stale", cell.stale);
  classList.toggle("changed", was !== undefined);
  classList.toggle("found", isFound(cell.shown));
  classList.toggle("cited", store.cited.has(cell.key));
  element.ariaSelected = String(row === store.row && column === store.column);
  Object.assign(dataset, { row: row.number, column: column + 1 });
  return placed(element, column);
}

function rowElement(row, index) {
  const isHeading = store.page.headings.includes(row.number) || row.number < store.page.header[0];
  const cells = isHeading
    ? h("div.cell.heading", { role: "gridcell" }, textOf([...new Set(row.texts)].join(" ")))
    : columns.map((column) => cellElement(row, column));
  return h(
    row === store.row ? "div.row.current" : "div.row",
    { role: "row", ariaRowIndex: labels.length + index + 1, style: { top: px(index * rowHeight) } },
    h("div.cell.number", { role: "rowheader" }, row.number),
    cells,
  );
}

/** Add the rows that have come into view, and drop those that have left it. */
function drawView() {
  if (!measured) return;
  const { scrollTop, scrollLeft, clientWidth, clientHeight } = scroller;
  const [left, right] = [scrollLeft - SPARE_WIDTH, scrollLeft + clientWidth + SPARE_WIDTH];
  const isVisible = (at) => at === lemmaColumn() || (edges[at + 1] > left && edges[at] < right);
  const visible = [...edges.keys()].slice(0, -1).filter(isVisible);
  const first = Math.max(0, Math.floor(scrollTop / rowHeight) - SPARE_ROWS);
  const end = Math.ceil((scrollTop + clientHeight) / rowHeight) + SPARE_ROWS;
  const hasMoved = String(visible) !== String(columns);
  columns = visible;
  for (const [index, element] of drawn) {
    if (hasMoved || index < first || index >= end) {
      element.remove();
      drawn.delete(index);
    }
  }
  const rows = store.rows.slice(first, end);
  rows.forEach((row, offset) => {
    const index = first + offset;
    if (drawn.has(index)) return;
    drawn.set(index, rowElement(row, index));
    body.insertBefore(drawn.get(index), body.children[offset] ?? null);
  });
  watch(rows.flatMap((row) => columns.map((column) => [row, column])));
}

export function redraw() {
  if (measured !== store.page) measure();
  grid.ariaRowCount = labels.length + store.rows.length;
  body.style.height = px(store.rows.length * rowHeight);
  fill(head, labels.map(headerRow));
  fill(body);
  drawn.clear();
  drawView();
}

/** Where the selected cell is, within what scrolls. */
export function selectedBox() {
  const top = (labels.length + store.rows.indexOf(store.row)) * rowHeight;
  return { top, left: edges[store.column], width: widthOf(store.column) };
}

export const rowsInView = () => Math.floor(scroller.clientHeight / rowHeight) - labels.length;

export function reveal() {
  if (!store.row) return;
  const { top, left, width } = selectedBox();
  const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
  const { clientHeight, clientWidth } = scroller;
  const covered = store.column > lemmaColumn() ? frozen() : edges[0];
  const underHeader = top - labels.length * rowHeight;
  scroller.scrollTop = clamp(scroller.scrollTop, top + rowHeight - clientHeight, underHeader);
  scroller.scrollLeft = clamp(scroller.scrollLeft, left + width - clientWidth, left - covered);
}

scroller.addEventListener("scroll", drawView, { passive: true });
new ResizeObserver(drawView).observe(scroller);
on("rows cells suspects revision citations", redraw);
on("selection", () => {
  reveal();
  redraw();
});
