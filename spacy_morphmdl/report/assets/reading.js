// The stem and affixes that `Morphology.analyze` gives any folded token. A reading is
// { prefix, stem, suffix }. The browser tests compare these functions with the Python ones.

const MAX_NEW_CLITIC = 4;
const NUMBER = /^([\p{L}\p{M}]+['-]?)?(\p{Nd}+(?:[.,]\p{Nd}+)*)(['.:-]?\p{L}[\p{L}\p{M}]*)?$/u;
const CODE = /^(?=.{3})\p{L}[\p{L}\p{M}]*-?\p{Nd}[\p{L}\p{M}\p{Nd}]*$/u;
const MIN_ENDING_CHANCE = 0.002;

const { reader } = model;

// Builds a large table on its first use, so that the page opens quickly.
function lazy(build) {
  let value;
  return () => (value ??= build());
}

// The counterparts of `Spelling.plain` and `letters`, which take the longest variant at each place.
// A variant holds nothing that a pattern treats specially.
const anyVariant = lazy(() => {
  const texts = [...variants.keys()].filter((text) => lengthOf(text) > 1).sort((a, b) => b.length - a.length);
  return new RegExp([...texts, "."].join("|"), "gu");
});
const plainSpelling = (text) => text.replace(anyVariant(), (found) => variants.get(found) ?? found) || text;
const plainLetters = (text) => decomposed(plainSpelling(text));

const wordCode = lazy(() => new WordCode(reader.code));
const [clitics, learnedVariants, overridden] = (
  [reader?.clitics.pieces, reader?.variants, reader?.overridden].map((table) => mapOf(table ?? {}))
);
const plainOverrides = new Map(model.overrides.map((text) => [plainSpelling(text), text]));

// The commonest word that each spelling without accents stands for, as in words/accents.py.
const accentless = lazy(() => {
  const spellings = new Map();
  const rank = (word) => [-word.count, word.text];
  for (const keyboard of model.keyboards) {
    for (const word of words.values()) {
      const typed = Array.from(word.text, (letter) => keyboard[letter] ?? letter).join("");
      const rival = spellings.get(typed);
      if (!words.has(typed) && (!rival || compare(rank(word), rank(rival)) < 0)) spellings.set(typed, word);
    }
  }
  return spellings;
});

const respelled = ({ prefix, stem, suffix }, spell) => (
  { prefix: spell(prefix), stem: spell(stem), suffix: spell(suffix) }
);
const readingOf = ({ prefix, stem, suffix }) => ({ prefix, stem: stem.text, suffix });
const baseOf = (letters, { prefix, suffix }) => letters.slice(prefix.length, letters.length - suffix.length);
const around = (outer, inner) => (
  { prefix: outer.prefix + inner.prefix, stem: inner.stem, suffix: inner.suffix + outer.suffix }
);

// The word on the page that the model takes this spelling for, if any.
function knownWord(text) {
  const word = words.get(text) ?? overriddenWord(text);
  if (word || !isWord(text) || withHost(plainLetters(text))) return word;
  return accentless().get(text) ?? learnedWord(plainLetters(text));
}

const overriddenWord = (text) => words.get(plainOverrides.get(plainSpelling(text)));

// Undefined for a token that has no stem, and for any new token if the model has no word code.
function read(text) {
  const word = knownWord(text);
  if (word) return readingOf(word);
  if (!reader || lengthOf(text) > MAX_WORD_LENGTH) return undefined;
  if (!isWord(text)) return readNumber(text) ?? readCode(text) ?? readSeparated(text);
  const letters = plainLetters(text);
  return respelled(withHost(letters) ?? withWholeSuffix(letters, readLetters(letters)), composed);
}

// The rest is the counterpart of reading/code_reader.py, reading/clitics.py and reading/joints.py.

// The training word with these letters. A word that only an override names has no count.
function learnedWord(letters) {
  const text = composed(letters);
  const word = words.get(learnedVariants.get(text) ?? text);
  return word?.count ? word : undefined;
}

function learnedReading(letters) {
  const word = learnedWord(letters);
  if (!word) return undefined;
  const [stem, prefix, suffix] = overridden.get(word.text) ?? [word.stem.text, word.prefix, word.suffix];
  return respelled({ prefix, stem, suffix }, decomposed);
}

function readLetters(letters) {
  const learned = learnedReading(letters);
  if (learned) return learned;
  const outer = splitClitics(letters) ?? splitEnding(letters);
  return outer ? around(outer, readLetters(outer.stem)) : mended(letters, wordCode().read(letters));
}

// The reading of a word such as news's, if an override names one of its hosts. The longest counts.
function withHost(letters) {
  if (!reader?.host_overrides || !plainOverrides.size || !/[^\p{L}\p{M}]/u.test(letters)) return undefined;
  let outer = splitClitics(letters) ?? { prefix: "", stem: letters, suffix: "" };
  for (let inner; (inner = splitEnding(outer.stem));) outer = around(outer, inner);
  const [, last] = /'([^']+)$/.exec(outer.stem) ?? [];
  const known = wordCode().suffixes.affixes;
  if (last && (known.has(last) || known.has(`'${last}`))) outer.suffix = `'${last}${outer.suffix}`;
  const [starts, ends] = [[0], [letters.length]];
  for (let at = 0; at < letters.length; at++) {
    if (at < outer.prefix.length && letters[at] === "'") starts.push(at + 1);
    if (at >= letters.length - outer.suffix.length && `'${reader.joining_marks}`.includes(letters[at])) ends.push(at);
  }
  const splits = starts.flatMap((start) => ends.map((end) => (
    { prefix: letters.slice(0, start), stem: letters.slice(start, end), suffix: letters.slice(end) }
  )));
  const hostOf = ({ stem }) => overriddenWord(composed(stem));
  const best = maxBy(splits.slice(1).filter(hostOf), ({ stem }) => [lengthOf(stem)]);
  return best && around(best, respelled(readingOf(hostOf(best)), decomposed));
}

// A text without the joining marks at its start, or at its end.
const trimStart = (text) => (text && reader.joining_marks.includes(text[0]) ? trimStart(text.slice(1)) : text);
const trimEnd = (text) => reversed(trimStart(reversed(text)));

// The suffix after a word's last joining mark, with its host as the stem: nato-a.
function splitEnding(letters) {
  const at = Math.max(-1, ...Array.from(reader.joining_marks, (mark) => letters.lastIndexOf(mark)));
  const [host, last] = [trimEnd(letters.slice(0, at + 1)), letters.slice(at + 1)];
  const { stems, aliases, suffixes } = wordCode();
  const isSuffix = last && suffixes.affixes.get(last) > (stems.has(last) || aliases.has(last) ? MIN_ENDING_CHANCE : 0);
  if (!isSuffix || lengthOf(host) < MIN_BASE || host === last) return undefined;
  return { prefix: "", stem: host, suffix: letters.slice(host.length) };
}

// A reading with no joining mark at either end of its stem.
function mended(letters, reading) {
  const base = baseOf(letters, reading);
  let { prefix, stem, suffix } = reading;
  if (suffix && trimEnd(base) !== base) [stem, suffix] = [base + suffix, ""];
  if (prefix && trimStart(base)) prefix += base.slice(0, -trimStart(base).length);
  return { prefix, stem: trimStart(trimEnd(stem)) || stem, suffix };
}

// The code may name ev by its word evler, and ler is then a part of the suffix.
function withWholeSuffix(letters, reading) {
  const { prefix, stem, suffix } = reading;
  const inner = reader.chained && learnedReading(baseOf(letters, reading));
  return inner && inner.stem === stem && !inner.prefix ? { prefix, stem, suffix: inner.suffix + suffix } : reading;
}

// What apostrophes join to a word, with their host as the stem.
function splitClitics(letters) {
  if (!letters.includes("'")) return undefined;
  const [first, last] = [letters.indexOf("'") + 1, letters.lastIndexOf("'")];
  const splits = [
    { prefix: letters.slice(0, first), stem: letters.slice(first), suffix: "" },
    { prefix: "", stem: letters.slice(0, last), suffix: letters.slice(last) },
  ].filter(({ stem }) => lengthOf(stem) >= MIN_BASE);
  const preference = ({ prefix, stem, suffix }) => {
    const [uses, size] = [learnedWord(stem)?.count ?? 0, lengthOf(stem)];
    const isOpenSide = reader.clitics.sides.includes(prefix ? "prefix" : "suffix");
    return [clitics.get(prefix + suffix) ?? 0, isOpenSide, uses > 0 || size > MAX_NEW_CLITIC, -uses, size];
  };
  const best = maxBy(splits, preference);
  if (!best || !preference(best).slice(0, 2).some(Boolean)) return undefined;
  const inner = splitClitics(best.stem);
  return inner ? around(best, inner) : best;
}

// A number with known affixes, or with any suffix after an apostrophe: 1923'te.
function readNumber(text) {
  const match = NUMBER.exec(text);
  if (!match) return undefined;
  const [prefix, stem, suffix] = match.slice(1).map((part) => plainLetters(part ?? ""));
  const { prefixes, suffixes } = wordCode();
  let opens = prefixes.affixes.has(reversed(prefix.replace(/['-]+$/, "")));
  if (reader.usual_affix && prefix && !/['-]$/.test(prefix)) {
    // Where a script has capitals, one letter and a number make a code: B12.
    opens &&= prefixes.affixes.get(reversed(prefix)) >= reader.usual_affix && !/^\p{Lowercase}$/u.test(prefix);
  }
  let ends = suffix.startsWith("'") || suffixes.affixes.has(suffix.replace(/^[.:-]+/, ""));
  // One letter is likelier a unit, as in 10m.
  if (lengthOf(suffix) === 1) ends &&= (suffixes.affixes.get(suffix) ?? 0) >= reader.usual_suffix;
  return opens && ends && (prefix || suffix) ? respelled({ prefix, stem, suffix }, composed) : undefined;
}

// A code with its longest usual suffix, or with any after a hyphen: mp3s, mp3-a.
function readCode(text) {
  const { affixes: chances } = wordCode().suffixes;
  for (let at = 1; reader.usual_suffix && at < text.length; at++) {
    const [host, suffix] = [text.slice(0, at), plainLetters(text.slice(at))];
    const fits = suffix[0] === "-" && chances.has(suffix.slice(1)) || chances.get(suffix) >= reader.usual_suffix;
    if (fits && /[^-]/.test(suffix) && CODE.test(host)) return { prefix: "", stem: plainSpelling(host), suffix: composed(suffix) };
  }
  return undefined;
}

// A word, a separator and a known suffix: eu:n.
function readSeparated(text) {
  for (const mark of reader.separators) {
    const at = text.lastIndexOf(mark);
    const [host, suffix] = [text.slice(0, at), text.slice(at + mark.length)];
    if (at > 0 && suffix && wordCode().suffixes.affixes.has(plainLetters(suffix)) && isWord(host)) {
      return around({ prefix: "", suffix: mark + suffix }, read(host));
    }
  }
  return undefined;
}
