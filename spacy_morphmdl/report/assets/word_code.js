// The counterpart of reading/word_code.py, which explains the method: the likeliest prefix, stem and
// suffix of a new word. Chances are multiplied in the same order as there, so even ties come out alike.

const EDGE = " ";
const [MIN_BASE, MIN_ROOT, MAX_AFFIX, MAX_MORPH] = [2, 3, 20, 6];
const ALIAS_SHARE = 0.5;

// The affixes of one side, written as suffixes: prefixes and their words are reversed.
class AffixCode {
  constructor({ affixes, novelty, after, morphs, letter, rules, alphabet }) {
    Object.assign(this, { novelty, letter, alphabet });
    [this.affixes, this.after, this.morphs, this.rules] = [affixes, after, morphs, rules].map(mapOf);
  }

  // The ways to take an affix off an array of letters, the shortest first.
  cuts(word) {
    const chains = [1]; // the chance of the last 0, 1, 2 ... letters as a chain of morphs
    const found = [];
    for (let length = 0; length <= Math.max(0, Math.min(word.length - MIN_BASE, MAX_AFFIX)); length++) {
      const start = word.length - length;
      if (length && this.alphabet && !this.alphabet.includes(word[start])) break;
      const [affix, last] = [word.slice(start).join(""), word[start - 1]];
      let [known, fresh] = [this.affixes.get(affix) ?? 0, 0];
      if (length && this.novelty) {
        fresh = this.letter * chains.at(-1);
        for (let width = 1; width <= Math.min(length, MAX_MORPH); width++) {
          fresh += (this.morphs.get(word.slice(start, start + width).join("")) ?? 0) * chains.at(-width);
        }
        chains.push(fresh);
      }
      if (!(known || fresh) || (length && last === "'")) continue;
      if (known && this.after.has(last)) {
        const [weight, own] = this.after.get(last);
        known = weight * known + (Object.hasOwn(own, affix) ? own[affix] : 0);
      }
      const changes = known && length ? this.respellings(word.slice(0, start), word[start]) : [];
      found.push({ length, chance: known + this.novelty * fresh, isKnown: known > 0, changes });
    }
    return found;
  }

  // The spelling rules that could have given `base` before an affix that begins with `onset`.
  respellings(base, onset) {
    const rules = [onset, onset + base.at(-1)].flatMap((key) => this.rules.get(key) ?? []);
    return rules.filter(([shown]) => base.join("").endsWith(shown));
  }
}

class WordCode {
  constructor({ stems, aliases, lengths, bigrams, rare_bigram: rareBigram, prefixes, suffixes, compounding }) {
    const byKey = (groups) => new Map(groups.flatMap(([value, ...keys]) => keys.map((key) => [key, value])));
    Object.assign(this, { lengths, rareBigram, compounding, bigrams: mapOf(bigrams) });
    [this.stems, this.aliases] = [stems, aliases].map(byKey);
    [this.prefixes, this.suffixes] = [new AffixCode(prefixes), new AffixCode(suffixes)];
  }

  read(letters) {
    const [, prefix, stem, suffix] = maxBy(this.readings([...letters]), (reading) => reading);
    return { prefix, stem, suffix };
  }

  bigram(first, second, otherwise = this.rareBigram) {
    return this.bigrams.get(first + second) ?? otherwise;
  }

  // How much likelier the first 0, 1, 2 ... letters are as a compound than as spelled.
  compoundGains(word, spelled) {
    const gains = Array(MIN_BASE + MIN_ROOT).fill(1);
    const odds = this.compounding / this.bigram(EDGE, word[0]);
    for (let at = MIN_BASE; at <= word.length - MIN_ROOT; at++) {
      const first = word.slice(0, at).join("");
      const named = this.stems.get(this.aliases.get(first) ?? first) ?? 0;
      gains.push(Math.max(gains.at(-1), (odds * named) / spelled[at]));
    }
    return gains;
  }

  // Every reading of an array of letters, as [chance, prefix, stem, suffix].
  * readings(word) {
    const { stems, lengths } = this;
    const text = (start, end) => word.slice(start, end).join("");
    const spelled = [1, 1]; // the chance of the first 0, 1, 2 ... letters, given the first
    for (let at = 1; at < word.length; at++) {
      spelled.push(Math.max(spelled.at(-1) * this.bigram(word[at - 1], word[at]), 1e-280));
    }
    const gains = this.compoundGains(word, spelled);
    const ends = this.suffixes.cuts(word);
    for (const before of this.prefixes.cuts([...word].reverse())) {
      const start = before.length;
      const opening = this.bigram(EDGE, word[start]) / spelled[start + 1];
      for (const after of ends) {
        const end = word.length - after.length;
        if (end - start < MIN_BASE && MIN_BASE <= word.length) break;
        if (!before.isKnown && !after.isKnown) continue;
        const [prefix, base, suffix] = [text(0, start), text(start, end), text(end)];
        const affixed = before.chance * after.chance;
        let fresh = opening * spelled[end] * this.bigram(word[end - 1], EDGE, 1);
        fresh *= lengths[Math.min(end - start, lengths.length - 1)] * (start ? 1 : gains[end]);
        yield [affixed * (fresh + (stems.get(base) ?? 0)), prefix, base, suffix];
        // The known stems that the base may stand for, each with the chance of that spelling.
        const others = [
          [this.aliases.get(base), ALIAS_SHARE],
          ...after.changes.map(([shown, old, chance]) => [text(start, end - lengthOf(shown)) + old, chance]),
          ...before.changes.map(([shown, old, chance]) => [reversed(old) + text(start + lengthOf(shown), end), chance]),
        ];
        for (const [stem, chance] of others) {
          if (stems.has(stem)) yield [affixed * chance * stems.get(stem), prefix, stem, suffix];
        }
      }
    }
  }
}
