// Fills the page.

function showHeader() {
  const totals = [
    counted(words.size, "word"),
    counted(stems.size, "stem"),
    counted(model.signatures.length, "signature"),
    `language ${model.lang}`,
  ];
  find("#summary").textContent = totals.join(" · ");
  for (const section of document.querySelectorAll("section")) {
    find("nav").append(link({ section: section.id }, section.querySelector("h2").textContent));
  }
}

watchAnswers();
showReview();
showParadigms();
showOrder();
showAffixes();
showSignatures();
showTemplates();
showRules();
showCost();
showHeader();
watchAddress();
