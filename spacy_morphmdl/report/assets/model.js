// The data that content.py wrote, indexed for look-up.

const model = JSON.parse(document.getElementById("data").textContent);
const suffixing = model.side === "suffix";
const affixes = new Map(model.affixes.map((affix) => [affix.text, affix]));
const overrides = new Set(model.overrides);
const stems = new Map();
const words = new Map();

for (const signature of model.signatures) {
  signature.stems = signature.stems.map(([text, ...rows]) => {
    const stem = { text, signature };
    stem.words = rows.map(([count, affix, ...morphs]) => (
      { text: morphs.join(""), count, affix, morphs, stem }
    ));
    for (const word of stem.words) words.set(word.text, word);
    stems.set(text, stem);
    return stem;
  });
}
for (const group of [...model.paradigms, ...model.rules]) {
  group.stems = group.stems.map((text) => stems.get(text)).filter(Boolean);
}
for (const paradigm of model.paradigms) {
  for (const stem of paradigm.stems) stem.paradigm = paradigm;
}

// The counterpart of `fold` in corpus/words.py.
function fold(text) {
  return Array.from(text.normalize("NFC"), (char) => model.folds[char] ?? char)
    .join("")
    .replace(/i\u0307+/g, "i")
    .normalize("NFC")
    .replace(/(?<=[\p{L}\p{M}])\u02bc(?=\p{L})/gu, "'");
}

function affixLabel(affix) {
  if (!affix) return model.nullLabel;
  return suffixing ? affix : `${affix}-`;
}

function inWordOrder(stem, affix) {
  return suffixing ? [stem, affix] : [affix, stem];
}

// What is left of a word without its affix, which a spelling rule may set apart from the stem.
function baseOf(text, affix) {
  return suffixing ? text.slice(0, text.length - affix.length) : text.slice(affix.length);
}

// The stem that a rule would have turned into `base`, if it fits.
function undo(rule, base) {
  const fits = suffixing ? base.endsWith(rule.new) : base.startsWith(rule.new);
  return fits ? inWordOrder(baseOf(base, rule.new), rule.old).join("") : undefined;
}

// Each known stem and affix that would make a word, the longest stem first.
function readings(text) {
  const found = [];
  for (const affix of affixes.keys()) {
    if (!(suffixing ? text.endsWith(affix) : text.startsWith(affix))) continue;
    const base = baseOf(text, affix);
    const rules = model.rules.filter((rule) => rule.affixes.includes(affix));
    for (const candidate of new Set([base, ...rules.map((rule) => undo(rule, base))])) {
      if (stems.has(candidate)) found.push({ stem: stems.get(candidate), affix });
    }
  }
  return found.sort((a, b) => b.stem.text.length - a.stem.text.length);
}

// The known stems within a word, the longest first. Shorter ones turn up by chance.
function stemsInside(text, shortest = 3) {
  const inside = [...stems.keys()].filter((stem) => stem.length >= shortest && text.includes(stem));
  return inside.sort((a, b) => b.length - a.length).map((stem) => stems.get(stem));
}

function wordsWhere(test) {
  const found = [];
  for (const word of words.values()) if (test(word)) found.push(word);
  return found.sort((a, b) => b.count - a.count);
}
