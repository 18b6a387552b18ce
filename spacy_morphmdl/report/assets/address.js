// Keeps the address and the page in step, so that a reload, Back or a shared link gives the same view.
//
// A view is the `word` on the card, and perhaps an open `signature` or `paradigm`, or a `section`:
// #word=voted&signature=vote.

const [search, card, dialog] = ["#search", "#word", "dialog"].map(find);
const pageTitle = document.title;
// What each entry of the history showed, by the number in its state. Back puts the same elements
// on the page again, with their lists as long as the reader had made them.
const visits = new Map();
let visit = {};
// Whether the current entry holds a word that is still being typed, which the next key replaces.
let isTyping = false;

const viewOf = (hash) => Object.fromEntries(new URLSearchParams(hash.slice(1)));

function newVisit(view) {
  const word = view.word ?? model.order.typical;
  const kind = CLASS_KINDS.find((each) => stems.get(view[each])?.[each]);
  return {
    word,
    card: word === visit.word ? visit.card : wordCard(word),
    grid: kind && formGrid(kind, stems.get(view[kind])[kind]),
    section: [...document.querySelectorAll("section")].find(({ id }) => id === view.section),
    subject: kind ? `The ${kind} of ${view[kind]}` : word.trim(),
  };
}

function show(next) {
  visit = next;
  if (search.value !== visit.word) search.value = visit.word;
  if (card.firstChild !== visit.card) card.replaceChildren(visit.card);
  // The answers may have changed while this card was off the page.
  redrawAnswers(card);
  dialog.close();
  if (visit.grid) {
    dialog.replaceChildren(visit.grid);
    dialog.showModal();
  }
  const section = visit.section?.querySelector("h2").textContent;
  document.title = [section, visit.subject, pageTitle].filter(Boolean).join(" · ");
}

// Shows a view as the current entry of the history.
function enter(view) {
  const id = history.state ?? Math.random();
  if (history.state === null) history.replaceState(id, "");
  visits.set(id, newVisit(view));
  show(visits.get(id));
}

// Adds an entry before anything moves, so that the browser remembers where the reader was.
function go(view, { replace = false } = {}) {
  const hash = hashOf(view);
  try {
    if (replace) history.replaceState(history.state, "", hash);
    else if (hash !== location.hash) history.pushState(Math.random(), "", hash);
  } finally {
    // A browser may refuse a page that changes its address very often.
    enter(view);
  }
}

function goToSection() {
  visit.section.scrollIntoView();
  focusOn(visit.section.querySelector("h2"));
}

// On loading, on Back and Forward, and when the reader edits the address.
function followAddress() {
  isTyping = false;
  const [earlier, isNew] = [visits.get(history.state), history.state === null];
  if (earlier) show(earlier);
  else enter(viewOf(location.hash));
  if (isNew && visit.section) goToSection();
  if (visit.exit) returnTo(visit.exit);
  visit.exit = undefined;
}

// The browser's own return to the place comes after this, and can be thrown off by a card whose
// height has changed. Nor does it scroll inside the card or a table of forms.
function returnTo({ element, scrollY }) {
  focusOn(element);
  setTimeout(() => {
    scrollTo(0, scrollY);
    element.scrollIntoView({ block: "nearest", inline: "nearest" });
  });
}

function followLink(event) {
  const clicked = event.target.closest("a[href^='#']");
  if (!clicked || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  const view = viewOf(clicked.hash);
  // Back returns to this link.
  visit.exit = { element: clicked, scrollY };
  go({ word: visit.word, ...view });
  if (visit.section) goToSection();
  if (!("word" in view)) return;
  // On a narrow screen the card is at the top of the page, not beside the link.
  search.scrollIntoView({ block: "nearest" });
  if (isInSight(clicked)) return;
  // The link is gone or out of sight, so the focus goes to the card: to the same link, if it has it.
  focusOn([...card.querySelectorAll("a")].find(({ hash }) => hash === clicked.hash) ?? card);
}

function watchAddress() {
  addEventListener("popstate", followAddress);
  addEventListener("click", followLink);
  search.addEventListener("input", () => {
    go({ word: search.value }, { replace: isTyping });
    isTyping = true;
  });
  search.addEventListener("blur", () => (isTyping = false));
  search.addEventListener("keydown", ({ key, isComposing }) => (isTyping &&= key !== "Enter" || isComposing));
  // The reader closed the table of forms. `show` closes it too, but then the view has none or it is open again.
  dialog.addEventListener("close", () => visit.grid && !dialog.open && go({ word: visit.word }));
  followAddress();
}
