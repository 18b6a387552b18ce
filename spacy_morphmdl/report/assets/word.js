// The search box's answer: a word's analysis and family.

function showWord(query) {
  const text = fold(query.trim());
  const word = wordSpelled(text);
  const hint = note("Type a word, or choose one anywhere on the page.");
  const card = word ? knownWord(word) : text ? unknownWord(text) : [hint];
  find("#word").replaceChildren(html("div", {}, card));
}

function knownWord(word) {
  const { stem } = word;
  const { coherence } = affixes[model.side].get(word[model.side]);
  const peers = stem.signature.stems.filter((peer) => peer !== stem);
  const facts = [
    ["stem", [form(stem.text), word.base && [", here spelled ", form(word.base)]]],
    ...SIDES.map((side) => [side, (word[side] || side === model.side) && affixName(word[side], side)]),
    ["signature", signatureLabel(stem.signature.label)],
    ["paradigm", stem.paradigm && signatureLabel(stem.paradigm.label)],
    ["coherence", coherence?.toFixed(3)],
  ].filter(([, value]) => value);
  const familyRow = (member) => [wordLink(member), number(member.count)];
  return [
    html("div", { class: "morphs", dir: "auto", lang: model.lang }, morphSpans(word)),
    overrides.has(word.text) && note("This stem was set by an override."),
    html("dl", {}, facts.map(([name, value]) => [html("dt", {}, name), html("dd", {}, value)])),
    table({ Family: "", Count: "number" }, stem.words, familyRow, 10),
    headedList("Same signature", peers, stemLink),
  ];
}

function headedList(heading, items, render) {
  return items.length > 0 && [html("h3", {}, heading), inlineList(items, render, 10)];
}

function unknownWord(text) {
  const possible = readings(text);
  const wanted = plain(text);
  const readingRow = ({ prefix, stem, suffix }) => {
    const pieces = [prefix && affixForm(prefix), stemLink(stem), suffix && affixForm(suffix)].filter(Boolean);
    const reading = html("span", { dir: directionOf(text) }, between(pieces, " + "));
    return [reading, inlineList(stem.words, wordLink, 3)];
  };
  return [
    html("p", {}, html("b", {}, form(text)), " was not among the training words."),
    possible.length
      ? table({ "Could be": "", Family: "" }, possible, readingRow, 4)
      : [
        html("p", {}, "No known stem and affixes make it."),
        headedList("Stems inside it", stemsInside(wanted), stemLink),
      ],
    headedList("Words that contain it", wordsWhere((word) => plainOf(word).includes(wanted)), wordLink),
    note("To see how the model cuts it, run ", html("code", {}, "morphmdl explain DIR WORD"), "."),
  ];
}
