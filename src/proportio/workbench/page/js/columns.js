// The geometry of a page: how wide its columns are, and which of them a label spans.

const PADDING = 19;
const SCORE = 26;
const [NARROWEST, WIDEST] = [56, 260];
const MEASURED = 12;

const pen = document.createElement("canvas").getContext("2d");

/** For each row of the header, its labels. An upper one covers the forms' blanks on its right. */
export function labelsOf(page) {
  const isForm = (at) => page.formColumns.includes(at + 1) && at + 1 !== page.lemmaColumn;
  const starts = new Set();
  return page.header.map((number, level) => {
    const isUpper = level < page.header.length - 1;
    const labels = [];
    page.byNumber.get(number).texts.forEach((text, column) => {
      const last = labels.at(-1);
      const continues = last?.text && (!text || text === last.text) && !starts.has(column);
      if (isUpper && continues && isForm(column) && isForm(last.column)) last.span += 1;
      else labels.push({ text, column, span: 1 });
    });
    for (const { column } of labels) starts.add(column);
    return labels;
  });
}

/** The left edge of each column, and then the right edge of the last. */
export function edgesOf(page, labels, gutter) {
  const family = getComputedStyle(document.body).fontFamily;
  const widest = (texts, font) => {
    pen.font = `${font} ${family}`;
    const longest = texts.toSorted((a, b) => b.length - a.length).slice(0, MEASURED);
    return Math.max(0, ...longest.map((text) => pen.measureText(text).width));
  };
  const rows = page.body.filter((row) => row.lemma);
  const lemmas = widest(rows.map((row) => row.texts[page.lemmaColumn - 1]), "600 14px");

  function widthOf(column) {
    const own = labels.flat().filter((label) => label.column === column && label.span === 1);
    const label = widest(own.map(({ text }) => text), "600 12.5px");
    if (column + 1 === page.lemmaColumn) return Math.max(label, lemmas);
    const filled = rows.filter((row) => row.states[column] !== "gap");
    const written = filled.map((row) => row.texts[column]);
    if (!page.formColumns.includes(column + 1)) return Math.max(label, widest(written, "13px"));
    // A guess is about as long as the forms around it, and has its probability beside it.
    const forms = written.map((text) => text.replace(/ [([/].*/s, ""));
    const guess = (widest(forms, "14px") || 1.5 * lemmas) + SCORE;
    return Math.max(label, widest(written, "14px"), guess);
  }

  const edges = [gutter];
  page.rows[0].texts.forEach((_, column) => {
    const width = Math.ceil(widthOf(column)) + PADDING;
    edges.push(edges.at(-1) + Math.min(Math.max(width, NARROWEST), WIDEST));
  });
  return edges;
}

/** Whether some letters carry two marks, and so need taller rows. */
export const hasStackedMarks = (text) => /\p{Mn}{2}/u.test(text.normalize("NFD"));
