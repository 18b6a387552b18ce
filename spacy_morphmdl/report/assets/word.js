// The search box's answer: a word's analysis and family.

function showWord(query) {
  const text = fold(query.trim());
  const word = words.get(text);
  const hint = note("Type a word, or choose one anywhere on the page.");
  const card = word ? knownWord(word) : text ? unknownWord(text) : [hint];
  find("#word").replaceChildren(html("div", {}, card));
}

function knownWord(word) {
  const { stem } = word;
  const { coherence } = affixes.get(word.affix);
  const base = baseOf(word.text, word.affix);
  const peers = stem.signature.stems.filter((peer) => peer !== stem);
  const facts = [
    ["stem", [form(stem.text), base !== stem.text && [", here spelled ", form(base)]]],
    [model.side, affixName(word.affix)],
    ["signature", signatureLabel(stem.signature.label)],
    ["paradigm", stem.paradigm && signatureLabel(stem.paradigm.label)],
    ["coherence", coherence?.toFixed(3)],
  ].filter(([, value]) => value);
  const familyRow = (member) => [wordLink(member), number(member.count)];
  return [
    morphTiles(word),
    overrides.has(word.text) && note("This stem was set by an override."),
    html("dl", {}, facts.map(([name, value]) => [html("dt", {}, name), html("dd", {}, value)])),
    table({ Family: "", Count: "number" }, stem.words, familyRow, 10),
    headedList("Same signature", peers, stemLink),
  ];
}

function headedList(heading, items, render) {
  return items.length > 0 && [html("h3", {}, heading), inlineList(items, render, 10)];
}

function morphTiles({ text, affix, morphs }) {
  const cut = suffixing ? text.length - affix.length : affix.length;
  const tiles = morphs.map((morph, i) => {
    const start = morphs.slice(0, i).join("").length;
    const inAffix = suffixing ? start >= cut : start + morph.length <= cut;
    return html("span", { class: inAffix ? "affix" : "" }, morph);
  });
  return html("div", { class: "morphs", dir: "auto", lang: model.lang }, tiles);
}

function unknownWord(text) {
  const possible = readings(text);
  const readingRow = ({ stem, affix }) => {
    const pieces = inWordOrder(stemLink(stem), affix && affixForm(affix)).filter(Boolean);
    const reading = html("span", { dir: directionOf(text) }, between(pieces, " + "));
    return [reading, inlineList(stem.words, wordLink, 3)];
  };
  return [
    html("p", {}, html("b", {}, form(text)), " was not among the training words."),
    possible.length
      ? table({ "Could be": "", Family: "" }, possible, readingRow, 4)
      : [
        html("p", {}, `No known stem and ${model.side} make it.`),
        headedList("Stems inside it", stemsInside(text), stemLink),
      ],
    headedList("Words that contain it", wordsWhere((word) => word.text.includes(text)), wordLink),
    note("To see how the model cuts it, run ", html("code", {}, "morphmdl explain DIR WORD"), "."),
  ];
}
