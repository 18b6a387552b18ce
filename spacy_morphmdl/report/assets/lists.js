// The tables of signatures, paradigms, templates and spelling rules.

function stemClassTable(heading, classes) {
  const columns = { "#": "number rank", [heading]: "label", Stems: "number", Commonest: "examples" };
  const cells = ({ label, stems }, i) => (
    [String(i + 1), signatureLabel(label), number(stems.length), inlineList(stems, stemLink, 6)]
  );
  return table(columns, classes, cells, 8);
}

function showSignatures() {
  find("#signatures").append(stemClassTable("Signature", model.signatures));
}

function showParadigms() {
  find("#paradigms").append(
    model.paradigms.length
      ? stemClassTable("Paradigm", model.paradigms)
      : html("p", {}, "This model has no classes larger than its signatures."),
  );
}

function showTemplates() {
  if (!model.templates.length) return find("#templates").remove();
  const filler = (morph) => form(morph || model.nullLabel);
  const slot = (morphs) => ["{", inlineList(morphs, filler, 5), "}"];
  const cells = ({ slots, robustness }) => [number(robustness), between(slots.map(slot), " + ")];
  find("#templates").append(table({ Letters: "number", Template: "" }, model.templates, cells, 8));
}

function showRules() {
  const columns = { Change: "change", "Next to": "label", Stems: "number", Examples: "examples" };
  const example = (word) => [form(word.stem.text), "\u00a0→\u00a0", wordLink(word)];
  const cells = (rule) => [
    [form(rule.old || "∅"), " → ", form(rule.new || "∅")],
    inlineList([...affixes.keys()].filter((affix) => rule.affixes.includes(affix)), affixName, 6),
    number(rule.stems.length),
    inlineList(ruleExamples(rule), example, 3),
  ];
  find("#rules").append(
    model.rules.length
      ? table(columns, model.rules, cells, 8)
      : html("p", {}, "This model has no spelling rules."),
  );
}

// One word for each stem, commonest first.
function ruleExamples(rule) {
  const obeys = (word) => undo(rule, baseOf(word.text, word.affix)) === word.stem.text;
  const examples = rule.stems.map((stem) => stem.words.find(obeys)).filter(Boolean);
  return examples.sort((a, b) => b.count - a.count);
}
