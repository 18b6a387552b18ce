// Fills the page, and ties the search box to the address, so that Back returns to the last word.

const search = find("#search");

function lookUp(text) {
  search.value = text;
  showWord(text);
}

function followAddress() {
  const text = new URLSearchParams(location.hash.slice(1)).get("word");
  if (text !== null) lookUp(text);
  else if (!location.hash || !search.value) lookUp(openingWord().text);
}

// The commonest word of the commonest chain, or else an affixed word of the top signature.
function openingWord() {
  const [chain] = model.order.chains;
  if (chain) return words.get(chain[2][0]);
  const rarest = (stem) => stem.words.at(-1).count;
  const stem = model.signatures[0].stems.reduce((a, b) => (rarest(b) > rarest(a) ? b : a));
  return stem.words.find((word) => word.prefix || word.suffix) ?? stem.words[0];
}

function showHeader() {
  const totals = [
    counted(words.size, "word"),
    counted(stems.size, "stem"),
    counted(model.signatures.length, "signature"),
    `language ${model.lang}`,
  ];
  find("#summary").textContent = totals.join(" · ");
  for (const section of document.querySelectorAll("section")) {
    find("nav").append(html("a", { href: `#${section.id}` }, section.querySelector("h2").textContent));
  }
}

showParadigms();
showOrder();
showAffixes();
showSignatures();
showTemplates();
showRules();
showCost();
showHeader();
followAddress();

search.addEventListener("input", () => showWord(search.value));
addEventListener("hashchange", followAddress);
// A link to the word that is already in the address fires no hashchange.
addEventListener("click", ({ target }) => {
  const link = target.closest("a[href^='#word=']");
  if (!link) return;
  if (link.hash === location.hash) followAddress();
  // On a narrow screen the card is at the top of the page, not beside the link.
  search.scrollIntoView({ block: "nearest" });
});
