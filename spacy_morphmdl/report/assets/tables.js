// Tables that show their first rows, and can be taken away whole.
//
// A column has a `name`, and `kind`, the class of its cells. From a row's item and index, `value`
// gives the string or number for the CSV, and `cell` what the page shows. A column with no `value`
// is left out of the CSV, and one with no `cell` is left off the page.

const textColumn = (name, kind, value, cell = value) => ({ name, kind, value, cell });

const numberColumn = (name, value) => (
  { name, kind: "number", value, cell: (item, i) => number(value(item, i)) }
);

// The CSV has the whole list, with spaces between its texts, as the commands write lists.
const listColumn = (name, kind, textsOf, render, first) => ({
  name,
  kind,
  value: (item) => textsOf(item).join(" "),
  cell: (item) => inlineList(textsOf(item), (text) => render(text, item), first),
});

// `title` names the file. A table of the language's words runs in the language's direction.
function table({ title, columns, items, first, dir = DIRECTION }) {
  const shown = columns.filter((column) => column.cell);
  const row = (item, i) => html("tr", {}, shown.map(({ kind, cell }) => html("td", { class: kind }, cell(item, i))));
  const head = html("tr", {}, shown.map(({ name, kind }) => html("th", { class: kind }, name)));
  const body = html("tbody");
  const more = paged(body, items, row, first);
  return html(
    "div",
    { class: "table", dir },
    html("div", { class: "rows" }, html("table", {}, html("thead", {}, head), body)),
    html("div", { class: "table-foot" }, more, csvButtons(title, () => csvRows(columns, items))),
  );
}

function csvRows(columns, items) {
  const saved = columns.filter((column) => column.value);
  const rows = items.map((item, i) => saved.map(({ value }) => value(item, i)));
  return [saved.map(({ name }) => name), ...rows];
}
