// The tables of signatures, paradigms, templates and spelling rules.

const SHOWN_ROWS = 8;

function classTable(kind, heading, classes) {
  const columns = [
    { ...numberColumn("Rank", (_, i) => i + 1), kind: "number rank" },
    textColumn(heading, "label", ({ label }) => label, (each) => classLabel(kind, each.stems[0])),
    numberColumn("Stems", (each) => each.stems.length),
    numberColumn("Words", (each) => each.stems.reduce((sum, stem) => sum + stem.words.length, 0)),
    listColumn("Best attested first", "examples", (each) => each.stems.map(({ text }) => text), (text) => stemLink(stems.get(text)), 5),
  ];
  return table({ title: `${kind}s`, columns, items: classes, first: SHOWN_ROWS });
}

function showSignatures() {
  find("#signatures").append(classTable("signature", "Signature", model.signatures));
}

function showParadigms() {
  find("#paradigms").append(
    model.paradigms.length
      ? classTable("paradigm", "Paradigm", model.paradigms)
      : html("p", {}, "This model has no classes larger than its signatures."),
  );
}

function showTemplates() {
  if (!model.templates.length) return find("#templates").remove();
  const fillers = (morphs) => morphs.map((morph) => morph || model.nullLabel);
  const slotText = (morphs) => `{${fillers(morphs).join(", ")}}`;
  const slot = (morphs) => ["{", inlineList(fillers(morphs), form, 5), "}"];
  const columns = [
    numberColumn("Letters", ({ robustness }) => robustness),
    textColumn("Template", "", ({ slots }) => slots.map(slotText).join(" + "), ({ slots }) => between(slots.map(slot), " + ")),
  ];
  find("#templates").append(table({ title: "templates", columns, items: model.templates, first: SHOWN_ROWS }));
}

function showRules() {
  const example = (text) => (
    html("span", { class: "pair" }, form(words.get(text).stem.text), ` ${ARROW} `, exampleLink(text))
  );
  const nextTo = ({ side, affixes: own }) => {
    const size = (affix) => affixes[side].get(affix)?.size ?? 0;
    return [...own].sort((a, b) => size(b) - size(a)).map((affix) => affixLabel(affix, side));
  };
  const edges = (rule) => [rule.old, rule.new].map((text) => {
    if (!text) return "∅";
    return rule.side === "suffix" ? `-${text}` : `${text}-`;
  });
  const change = (rule) => between(edges(rule).map((edge) => form(edge)), ` ${ARROW} `);
  const columns = [
    textColumn("Change", "change", (rule) => edges(rule).join(" → "), change),
    listColumn("Next to", "label", nextTo, affixForm, 6),
    numberColumn("Stems", (rule) => rule.stems),
    listColumn("Examples", "examples", (rule) => rule.examples, example, 3),
  ];
  find("#rules").append(
    model.rules.length
      ? table({ title: "spelling rules", columns, items: model.rules, first: SHOWN_ROWS })
      : html("p", {}, "This model has no spelling rules."),
  );
}
