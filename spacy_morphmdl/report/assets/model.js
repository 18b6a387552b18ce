// The data that content.py wrote, indexed for look-up.

const model = JSON.parse(document.getElementById("data").textContent);
const SIDES = ["prefix", "suffix"];
const ROLES = { a: "affix", b: "base", m: "mixed" };
const affixes = { prefix: new Map(), suffix: new Map() };
for (const affix of model.affixes) affixes[affix.side].set(affix.text, affix);
const twoSided = SIDES.every((side) => affixes[side].size > 0);
const variants = new Map(Object.entries(model.variants));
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

// The counterparts of `Spelling.plain` and `decomposed` in words/spelling.py, for what is typed.
function plain(text) {
  const variant = (cluster) => (
    variants.get(cluster) ?? Array.from(cluster, (char) => variants.get(char) ?? char).join("")
  );
  return text.replace(/[^\0-\x7f][\u0300\u0301]?/gu, variant) || text;
}

const decomposed = (text) => text.replace(/[\uac00-\ud7a3]+/g, (run) => run.normalize("NFD"));

// The training word with this spelling, or else the commonest of its variants.
function wordSpelled(text) {
  if (words.has(text) || !variants.size) return words.get(text);
  const wanted = plain(text);
  return wordsWhere((word) => plainOf(word) === wanted)[0];
}

const plainOf = (word) => (word.plain ??= plain(word.text));

function affixLabel(affix, side) {
  if (!affix) return model.nullLabel;
  return side === "suffix" ? affix : `${affix}-`;
}

// `letters` without `edge` on that side, and with `other` there; undefined if it has no such edge.
function swapEdge(letters, side, edge, other = "") {
  const [old, added] = [edge, other].map(decomposed);
  if (side === "prefix") return letters.startsWith(old) ? added + letters.slice(old.length) : undefined;
  return letters.endsWith(old) ? letters.slice(0, letters.length - old.length) + added : undefined;
}

// The known stems and affixes that would make a word that is not on the page, longest stem first.
function readings(text) {
  const without = (letters, side) => [...new Set(["", ...affixes[side].keys()])]
    .map((affix) => [affix, swapEdge(letters, side, affix)])
    .filter(([, rest]) => rest);
  const found = [];
  for (const [prefix, rest] of without(decomposed(plain(text)), "prefix")) {
    for (const [suffix, base] of without(rest, "suffix")) {
      const own = { prefix, suffix };
      const undone = model.rules
        .filter((rule) => rule.affixes.includes(own[rule.side]))
        .map((rule) => swapEdge(base, rule.side, rule.new, rule.old));
      for (const candidate of new Set([base, ...undone])) {
        const stem = stems.get(candidate?.normalize("NFC"));
        if (stem) found.push({ prefix, stem, suffix });
      }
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
