// The tables of signatures, paradigms, templates and spelling rules.

function stemClassTable(heading, classes) {
  const columns = { "#": "number rank", [heading]: "label", Stems: "number", Words: "number", Commonest: "examples" };
  const cells = ({ label, stems }, i) => [
    String(i + 1),
    signatureLabel(label),
    number(stems.length),
    number(stems.reduce((sum, stem) => sum + stem.words.length, 0)),
    inlineList(stems, stemLink, 5),
  ];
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
  const example = (text) => [form(words.get(text).stem.text), "\u00a0→\u00a0", exampleLink(text)];
  const nextTo = ({ side, affixes: own }) => {
    const size = (affix) => affixes[side].get(affix)?.size ?? 0;
    return inlineList([...own].sort((a, b) => size(b) - size(a)), (affix) => affixName(affix, side), 6);
  };
  const edge = (text, side) => {
    if (!text) return "∅";
    return form(side === "suffix" ? `-${text}` : `${text}-`);
  };
  const cells = (rule) => [
    [edge(rule.old, rule.side), " → ", edge(rule.new, rule.side)],
    nextTo(rule),
    number(rule.stems),
    inlineList(rule.examples, example, 3),
  ];
  find("#rules").append(
    model.rules.length
      ? table(columns, model.rules, cells, 8)
      : html("p", {}, "This model has no spelling rules."),
  );
}
