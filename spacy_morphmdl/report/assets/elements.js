// Small builders. The model's strings enter the page as text nodes only, never as markup.

const SHOWN_AFFIXES = 12;
// A long list grows by this many times what it already shows.
const GROWTH = 4;

const find = (selector) => document.querySelector(selector);
const number = (value) => Math.round(value).toLocaleString("en");
const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
const between = (items, separator) => items.flatMap((item, i) => (i ? [separator, item] : [item]));

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else element.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) if (child) element.append(child);
  return element;
}

function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

const note = (...children) => html("p", { class: "note" }, children);

// Text of the language, isolated so that a right-to-left word cannot reorder its neighbours.
const form = (...children) => html("bdi", { lang: model.lang }, children);

const affixForm = (text) => html("span", { class: "affix" }, form(text));
const affixName = (affix, side) => affixForm(affixLabel(affix, side));

const wordHash = (text) => `#word=${encodeURIComponent(text)}`;

const morphSpans = ({ morphs, roles }) => (
  morphs.map((morph, i) => html("span", { class: ROLES[roles[i]] }, morph))
);

const wordLink = (word) => html("a", { href: wordHash(word.text) }, form(morphSpans(word)));
const exampleLink = (text) => wordLink(words.get(text));

function stemLink(stem) {
  const word = stem.words.find(({ text }) => text === stem.text) ?? stem.words[0];
  return html("a", { href: wordHash(word.text) }, form(stem.text));
}

// Shows the first items in `holder`, and returns a button for more if there are any.
function paged(holder, items, render, first) {
  let shown = 0;
  const button = html("button", { class: "more", click: () => show(shown * GROWTH) });
  function show(count) {
    fill(holder, {}, items.slice(shown, shown + count).map((item, i) => render(item, shown + i)));
    shown += count;
    button.textContent = `+${number(items.length - shown)} more`;
    if (shown >= items.length) button.remove();
  }
  show(first);
  return shown < items.length && button;
}

function inlineList(items, render, first, separator = ", ") {
  const holder = html("span");
  const more = paged(holder, items, (item, i) => [i > 0 && separator, render(item)], first);
  return html("span", {}, holder, more && [" ", more]);
}

function signatureLabel(label) {
  // The zero-width space lets a long signature wrap between its affixes.
  return inlineList(label.split("."), affixForm, SHOWN_AFFIXES, ".\u200b");
}

// `columns` maps each heading to the class of its cells.
function table(columns, items, cellsOf, first) {
  const classes = Object.values(columns);
  const row = (tag, cells) => (
    html("tr", {}, cells.map((cell, i) => html(tag, { class: classes[i] }, cell)))
  );
  const body = html("tbody");
  const more = paged(body, items, (item, i) => row("td", cellsOf(item, i)), first);
  const head = html("thead", {}, row("th", Object.keys(columns)));
  return html("div", {}, html("table", {}, head, body), more);
}

function bar(share) {
  return html("span", { class: "bar" }, html("span", { style: `width: ${100 * share}%` }));
}

// For a row of isolated forms, which `dir="auto"` would not look into.
function directionOf(text) {
  return html("span", { dir: "auto" }, text).matches(":dir(rtl)") ? "rtl" : "ltr";
}
