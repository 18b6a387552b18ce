// Rows as CSV, to copy or download. The cells are written as formats/rows.py writes them.

// What a spreadsheet takes for a formula, a number, a date, a truth value or an error, and the
// apostrophe that marks the others as text.
const NOT_TAKEN_AS_TEXT = new RegExp(
  String.raw`^(?:[\p{White_Space}\x1c-\x1f'=+\-@＝＋－＠]|[^\p{L}\p{N}_]*\p{Nd}|#[\p{L}\p{N}_]`
    + String.raw`|(?:true|false|[a-zıİ]{3,9}[\-\/ ]\p{Nd}+)\n?$)`,
  "iu",
);
// File systems allow a name some 255 bytes.
const LONGEST_FILE_NAME = 60;

function csvCell(cell) {
  if (typeof cell === "number") return String(cell);
  const text = NOT_TAKEN_AS_TEXT.test(cell) ? `'${cell}` : cell;
  return /^\p{L}*$/u.test(text) ? text : `"${text.replaceAll('"', '""')}"`;
}

const csvText = (rows) => rows.map((row) => `${row.map(csvCell).join(",")}\n`).join("");

// Only letters, digits and inner hyphens, so it needs no quotes in a command.
function csvFileName(title) {
  const name = `${model.name} ${title}`.replace(/[^\p{L}\p{M}\p{N}]+/gu, "-");
  return `${[...name].slice(-LONGEST_FILE_NAME).join("").replace(/^-|-$/g, "")}.csv`;
}

function downloadCsv(title, rows) {
  // Without a byte-order mark, Excel reads a legacy code page.
  const href = URL.createObjectURL(new Blob(["\ufeff", csvText(rows)], { type: "text/csv" }));
  html("a", { href, download: csvFileName(title) }).click();
  // Some browsers read the file only once the reader has said where to save it.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

// `allRows` gives the headings and then every row, whether it is shown or not.
function csvButtons(title, allRows) {
  const status = html("span", { role: "status" });
  async function copy() {
    const rows = allRows();
    try {
      await navigator.clipboard.writeText(csvText(rows));
      status.textContent = `Copied ${counted(rows.length - 1, "row")}.`;
    } catch {
      status.textContent = "This browser does not let the page copy. Download the file instead.";
    }
  }
  const download = () => downloadCsv(title, allRows());
  return html(
    "span",
    { class: "csv", dir: "ltr", role: "group", "aria-label": title },
    html("button", { click: copy }, "Copy"),
    html("button", { click: download }, "Download CSV"),
    status,
  );
}
