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

// A whole word. Folding turns the ς that ends a Greek word into σ, which a speaker takes for a slip.
const withFinalSigma = (text) => text.replace(/(?<=.)σ$/u, "ς");
const wordForm = (text) => form(withFinalSigma(text));

const affixForm = (text) => html("span", { class: "affix" }, form(text));
const affixName = (affix, side) => affixForm(affixLabel(affix, side));

// A link to another view of the page, such as { word: "voted" }. address.js follows it.
const hashOf = (view) => `#${new URLSearchParams(view)}`;
const link = (view, ...children) => html("a", { href: hashOf(view) }, children);

function morphSpans({ text, morphs, roles }) {
  const last = withFinalSigma(text).slice(-morphs.at(-1).length);
  return [...morphs.slice(0, -1), last].map((morph, i) => html("span", { class: ROLES[roles[i]] }, morph));
}

const wordLink = (word) => link({ word: word.text }, form(morphSpans(word)));
const exampleLink = (text) => wordLink(words.get(text));

function stemLink(stem) {
  const word = stem.words.find(({ text }) => text === stem.text) ?? stem.words[0];
  return link({ word: word.text }, form(stem.text));
}

// The direction in which most of the model's words are written, judged by a sample of its stems.
const DIRECTION = (() => {
  const step = Math.ceil(stems.size / 100);
  const sample = [...stems.keys()].filter((_, i) => i % step === 0);
  const rightToLeft = sample.filter((text) => html("span", { dir: "auto" }, text).matches(":dir(rtl)"));
  return 2 * rightToLeft.length > sample.length ? "rtl" : "ltr";
})();

// Several forms in a row. `dir="auto"` would not look into them, since each is isolated.
const run = (...children) => html("span", { dir: DIRECTION }, children);
const ARROW = DIRECTION === "rtl" ? "←" : "→";

function isInSight(element) {
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}

// Moves the keyboard's place to any element, without scrolling.
function focusOn(element) {
  if (element.tabIndex < 0) element.tabIndex = -1;
  element.focus({ preventScroll: true });
}

// A button that shows more of `total` things, until none are left. `show(from, to)` adds them to
// the page and returns the first, which takes the focus. False if the first few are all there is.
function moreButton(total, first, show, noun = "") {
  let shown = 0;
  const button = html("button", { class: "more", dir: "ltr", click: () => focusOn(grow(shown * GROWTH)) });
  function grow(count) {
    const added = show(shown, shown + count);
    shown += count;
    button.textContent = `+${number(total - shown)} more ${noun}`.trim();
    if (shown >= total) button.remove();
    return added;
  }
  grow(first);
  return shown < total && button;
}

// Shows the first items in `holder`, each as one element, and returns the button for more.
function paged(holder, items, render, first, noun) {
  const show = (from, to) => {
    const added = items.slice(from, to).map((item, i) => render(item, from + i));
    fill(holder, {}, added);
    return added[0]?.querySelector("a, button") ?? added[0];
  };
  return moreButton(items.length, first, show, noun);
}

function inlineList(items, render, first, separator = () => ", ") {
  const holder = html("span", { class: "list" });
  const entry = (item, i) => html("span", {}, render(item), i < items.length - 1 && separator());
  const more = paged(holder, items, entry, first);
  return run(holder, more && [" ", more]);
}

function signatureLabel(label) {
  // A long signature may wrap between its affixes.
  return inlineList(label.split("."), affixForm, SHOWN_AFFIXES, () => [".", html("wbr")]);
}

function headedList(heading, items, render, first = 10) {
  const list = html("p", {}, inlineList(items, render, first));
  return items.length > 0 && html("div", { dir: DIRECTION }, html("h3", {}, heading), list);
}

function bar(share) {
  return html("span", { class: "bar" }, html("span", { style: `width: ${100 * share}%` }));
}
