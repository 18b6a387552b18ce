// The search box's answer: a card with a word's analysis and family.

const PIECES = /[\p{L}\p{N}][\p{L}\p{M}\p{N}\u200c\u200d]*/gu;

function wordCard(query) {
  const given = query.trim();
  const isToken = words.has(fold(given)) || specialTokens.has(given);
  const typed = (!isToken && withoutEdgeMarks(given)) || given;
  const text = fold(typed);
  const word = knownWord(text);
  const tokens = specialCases.get(typed);
  const split = tokens && html("p", {}, html("b", {}, "In running text the tokenizer splits it: "), tokenLinks(tokens));
  if (word) return html("div", {}, split, analysis(word, text), relatives(word.text, word.stem));
  if (!text) return note("Type a word, or choose one anywhere on the page.");
  if (/\s/.test(text)) return html("p", {}, "Choose one word: ", tokenLinks(typed.split(/\s+/)));
  return html("div", {}, unseenWord(text, split));
}

const plainOf = (word) => (word.plain ??= plainSpelling(word.text));
const tokenLinks = (tokens) => inlineList(tokens, (word) => link({ word }, form(word)), 20);

// `text` is the word as it was asked for, which may be another spelling of it.
function analysis(word, text) {
  const { stem } = word;
  const { coherence } = affixes[model.side].get(word[model.side]);
  const facts = [
    ["stem", form(stem.text)],
    ["here spelled", word.base && form(word.base)],
    ...SIDES.map((side) => [side, (word[side] || side === model.side) && affixName(word[side], side)]),
    ...CLASS_KINDS.map((kind) => [kind, stem[kind] && classLabel(kind, stem)]),
    ["coherence", coherence?.toFixed(3)],
  ].filter(([, value]) => value);
  return [
    html("div", { class: "morphs", dir: "auto", lang: model.lang }, morphSpans(word)),
    text !== word.text && note("The model reads ", wordForm(text), " as a spelling of this word."),
    overrides.has(word.text) && note("This stem was set by an override."),
    html("dl", { dir: DIRECTION }, facts.map(([name, value]) => [html("dt", {}, name), html("dd", {}, value)])),
  ];
}

// The family of a word's stem, if it has one, and the means to correct it.
function relatives(text, stem) {
  const isOpen = canAnswer(text);
  const corrections = isOpen && [
    otherForms(text, stem?.words ?? []),
    contradictionAlert(),
    storageAlert(),
    html("p", { class: "to-review" }, link({ section: "review" }, "See and download the answers")),
  ];
  if (!stem) return corrections;
  const asks = isOpen && stem.words.some((word) => word.text !== text);
  const columns = [
    textColumn("Family", "", (word) => word.text, wordLink),
    numberColumn("Count", (word) => word.count),
    ...(asks ? [answerColumn(text)] : []),
    { name: "Prefix", value: (word) => word.prefix },
    { name: "Stem", value: () => stem.text },
    { name: "Suffix", value: (word) => word.suffix },
    { name: "Morphs", value: (word) => word.morphs.join(" ") },
  ];
  return [
    asks && note("Choose No for a member that is not a form of the same word as ", wordForm(text), "."),
    table({ title: `family ${stem.text}`, columns, items: stem.words, first: SHOWN_MEMBERS }),
    corrections,
    headedList("Same signature", stem.signature.stems.filter((peer) => peer !== stem), stemLink),
  ];
}

// `split` says how the tokenizer splits the word, if it is one of the special cases.
function unseenWord(text, split) {
  const reading = read(text);
  const stem = stems.get(reading?.stem);
  const opening = html("p", {}, html("b", {}, wordForm(text)), " was not among the training words.");
  // Running text does not give the model this token, so its stem's family would only mislead.
  if (split) return [opening, split, reading && note("As one token it would be ", readingRow(reading), ".")];
  const pieces = text.match(PIECES) ?? [];
  const wanted = plainSpelling(text);
  return [
    opening,
    verdict(text, reading, stem),
    pieces.length > 1 && note("In running text the tokenizer may split it. You can look up a part: ", tokenLinks(pieces)),
    relatives(text, stem),
    !stem && [
      !reader && headedList("Stems inside it", stemsInside(wanted), stemLink),
      headedList("Words that contain it", wordsWhere((word) => plainOf(word).includes(wanted)), wordLink),
    ],
  ];
}

function verdict(text, reading, stem) {
  if (!reader && isWord(text)) {
    const command = html("code", {}, "morphmdl explain DIR WORD");
    return note("This kind of model cannot read new words on the page. To see its choice, run ", command, ".");
  }
  if (!reading) return html("p", {}, "The model does not take it for a word, and leaves it whole.");
  const base = isWord(text) && composed(baseOf(plainLetters(text), respelled(reading, decomposed)));
  return [
    html("p", {}, reading.prefix || reading.suffix ? "The model reads it as:" : "The model finds no affix in it:"),
    html("p", { class: "reading", dir: DIRECTION }, readingRow(reading)),
    base && base !== reading.stem && note("The stem is here spelled ", form(base), "."),
    !stem && note("No training word has this stem."),
  ];
}

function readingRow({ prefix, stem, suffix }) {
  const pieces = [prefix && affixForm(prefix), html("span", { class: "base" }, form(stem)), suffix && affixForm(suffix)];
  return run(between(pieces.filter(Boolean), " + "));
}
