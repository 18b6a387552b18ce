// A signature or a paradigm as a table of stems against affixes, with the forms that were seen.

// An address names a class by its kind and one of its stems, since a label can run to pages.
const CLASS_KINDS = ["signature", "paradigm"];
const [SHOWN_STEMS, SHOWN_COLUMNS] = [25, 10];

// The label of a stem's class, and a link to its table.
function classLabel(kind, stem) {
  const opener = html("a", { href: hashOf({ [kind]: stem.text }), class: "opener" }, "table");
  return run(signatureLabel(stem[kind].label), " ", opener);
}

// One for each prefix and suffix that a word has together, those with most stems first.
// A column's `forms` are the words of each stem: several if the stem has several spellings.
function affixColumns(members) {
  const columns = new Map();
  for (const stem of members) {
    for (const word of stem.words) {
      const sides = SIDES.filter((side) => word[side]);
      const label = sides.map((side) => affixLabel(word[side], side)).join(".") || model.nullLabel;
      if (!columns.has(label)) columns.set(label, { label, forms: new Map() });
      const { forms } = columns.get(label);
      forms.set(stem, [...(forms.get(stem) ?? []), word]);
    }
  }
  return [...columns.values()].sort((a, b) => b.forms.size - a.forms.size);
}

function formGrid(kind, { label, stems: members }) {
  const columns = affixColumns(members);
  const formsOf = (stem, { forms }) => forms.get(stem) ?? [];
  const cell = (stem, column) => html("td", {}, inlineList(formsOf(stem, column), wordLink, 1));
  const [head, body] = [html("tr", {}, html("th", {}, "Stem")), html("tbody")];
  const addColumns = (from, to) => {
    const added = columns.slice(from, to);
    fill(head, {}, added.map((column) => html("th", {}, signatureLabel(column.label))));
    [...body.rows].forEach((row, i) => fill(row, {}, added.map((column) => cell(members[i], column))));
    if (from) head.cells[from + 1].scrollIntoView({ block: "nearest", inline: "center" });
    return head.cells[from + 1];
  };
  // A large paradigm has stray affixes, whose columns would open empty.
  const isFilled = ({ forms }) => members.slice(0, SHOWN_STEMS).some((stem) => forms.has(stem));
  const firstColumns = columns.slice(0, SHOWN_COLUMNS).findLastIndex(isFilled) + 1 || SHOWN_COLUMNS;
  const moreColumns = moreButton(columns.length, firstColumns, addColumns, "affixes");
  const row = (stem) => html(
    "tr",
    {},
    html("th", { scope: "row" }, form(stem.text)),
    columns.slice(0, head.cells.length - 1).map((column) => cell(stem, column)),
  );
  const moreStems = paged(body, members, row, SHOWN_STEMS, "stems");
  const allRows = () => [
    ["Stem", ...columns.map((column) => column.label)],
    ...members.map((stem) => (
      [stem.text, ...columns.map((column) => formsOf(stem, column).map((word) => word.text).join(" "))]
    )),
  ];
  return html(
    "div",
    { class: "grid" },
    html(
      "div",
      { class: "grid-head" },
      html("h2", { id: "grid-title" }, `The ${kind} `, signatureLabel(label)),
      html("button", { class: "close", autofocus: "", click: () => find("dialog").close() }, "Close"),
    ),
    note(`${counted(members.length, "stem")}. A cell is empty where training did not have the form.`),
    html("div", { class: "rows", dir: DIRECTION }, html("table", {}, html("thead", {}, head), body), moreStems),
    html("div", { class: "table-foot", dir: DIRECTION }, moreColumns, csvButtons(`${kind} ${members[0].text}`, allRows)),
  );
}
