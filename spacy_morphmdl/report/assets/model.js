// The data that content.py wrote, indexed for look-up.

const model = JSON.parse(document.getElementById("data").textContent);
const SIDES = ["prefix", "suffix"];
const ROLES = { a: "affix", b: "base", m: "mixed" };
const affixes = { prefix: new Map(), suffix: new Map() };
for (const affix of model.affixes) affixes[affix.side].set(affix.text, affix);
const twoSided = SIDES.every((side) => affixes[side].size > 0);
// As a Map, so that a word like "constructor" finds nothing that every object inherits.
const mapOf = (object) => new Map(Object.entries(object));
const variants = mapOf(model.variants);
const specialCases = mapOf(model.specialCases);
// A mark at the edge of one of these is a part of it, as in 'll.
const specialTokens = new Set([...specialCases].flat(2));
const overrides = new Set(model.overrides);
const stems = new Map();
const words = new Map();

for (const signature of model.signatures) {
  signature.stems = signature.stems.map(([text, ...rows]) => {
    const stem = { text, signature };
    stem.words = rows.map(([count, prefix, suffix, base, roles, ...morphs]) => (
      { text: morphs.join(""), count, prefix, suffix, base, roles, morphs, stem }
    ));
    for (const word of stem.words) words.set(word.text, word);
    stems.set(text, stem);
    return stem;
  });
}
for (const paradigm of model.paradigms) {
  paradigm.stems = paradigm.stems.map((text) => stems.get(text));
  for (const stem of paradigm.stems) stem.paradigm = paradigm;
}

// The counterpart of `fold` in words/forms.py.
function fold(text) {
  return Array.from(text.normalize("NFC"), (char) => model.folds[char] ?? char)
    .join("")
    .replace(/i\u0307+/g, "i")
    .normalize("NFC")
    .replace(/(?<=[\p{L}\p{M}])\u02bc(?=\p{L})/gu, "'");
}

// The counterparts of the functions in words/spelling.py.
const decomposed = (text) => text.replace(/[\uac00-\ud7a3]+/g, (run) => run.normalize("NFD"));
const composed = (letters) => letters.normalize("NFC");

// The counterpart of `is_word` in words/forms.py.
const MAX_WORD_LENGTH = 100;
const WORD = /^\p{L}[\p{L}\p{M}]*(?:['\-\u00b7\u05f3\u05f4\u05be\u0f0b\u180e\u200c\u200d]+[\p{L}\p{M}]+)*[\u200c\u200d]?$/u;
const isWord = (text) => lengthOf(text) <= MAX_WORD_LENGTH && WORD.test(text);

// Without the quotes, commas and other marks that come along when a word is pasted from a text.
// An abbreviation such as U.S. keeps its last full stop.
function withoutEdgeMarks(text) {
  const bare = text.replace(/^[^\p{L}\p{N}]+|[^\p{L}\p{M}\p{N}\u200c\u200d]+$/gu, "");
  const isAbbreviation = /^(?:\p{L}{1,2}\.)+\p{L}{1,2}$/u.test(bare) && text.includes(`${bare}.`);
  return isAbbreviation ? `${bare}.` : bare;
}

// Python counts and compares strings by code points, and JavaScript by UTF-16 units.
const lengthOf = (text) => [...text].length;
const reversed = (text) => [...text].reverse().join("");

// Orders lists of numbers, truth values and strings as Python orders tuples.
function compare(first, second) {
  const codePoints = (text) => Array.from(text, (char) => char.codePointAt(0));
  for (let i = 0; i < Math.min(first.length, second.length); i++) {
    const [a, b] = [first[i], second[i]];
    if (a !== b) return typeof a === "string" ? compare(codePoints(a), codePoints(b)) : a - b;
  }
  return first.length - second.length;
}

// The first of the items with the greatest key, or undefined if there are none.
function maxBy(items, key) {
  let best;
  for (const item of items) if (best === undefined || compare(key(item), key(best)) > 0) best = item;
  return best;
}

function affixLabel(affix, side) {
  if (!affix) return model.nullLabel;
  return side === "suffix" ? affix : `${affix}-`;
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
