// Answers about pairs of words: the model's own, and the reader's, which the browser stores.
//
// An answer is { pair, value }, where the pair is two folded words in sorted order.

const [SAME, APART, SKIPPED, WITHDRAWN] = ["same", "apart", "skipped", "withdrawn"];
const STORAGE_KEY = `morphmdl answers ${model.fingerprint}`;

const pairOf = (one, other) => [one, other].sort();
const keyOf = (pair) => pair.join(" ");
const answerOf = ([one, other, value]) => ({ pair: pairOf(one, other), value });
const byPair = (list) => new Map(list.map((answer) => [keyOf(answer.pair), answer]));
const isDecided = ({ value }) => value === SAME || value === APART;

const questions = model.questions.map(([one, other]) => pairOf(one, other));
const modelAnswers = byPair(model.answers.map(answerOf));

// All that the reader did, oldest first, as rows of two words and a value. Undo drops the last.
let steps = [];
let isStored = true;
// What follows from the steps. See `conclude`.
let answers;

function conclude() {
  const latest = byPair(steps.map(answerOf));
  const own = byPair([...latest.values()].filter(isDecided));
  const all = new Map([...modelAnswers, ...own]);
  const pairsThatAre = (value) => [...all.values()].filter((each) => each.value === value).map(({ pair }) => pair);
  const [same, apart] = [SAME, APART].map(pairsThatAre);
  const links = new Map(same.flat().map((word) => [word, []]));
  for (const pair of same) for (const word of pair) links.get(word).push(pair);
  // A word's group is named by one of the words that `same` answers join to it.
  const groups = new Map();
  for (const word of links.keys()) {
    if (!groups.has(word)) for (const reached of chainsFrom(word, links).keys()) groups.set(reached, word);
  }
  const groupsOf = (pair) => pairOf(...pair.map((word) => groups.get(word) ?? word));
  const isJoined = (pair) => new Set(groupsOf(pair)).size === 1;
  const groupsApart = new Set(apart.map((pair) => keyOf(groupsOf(pair))));
  const broken = apart.find(isJoined);
  // With go = went and went = gone, there is no need to ask about go and gone.
  const unsettled = questions.filter((pair) => !isJoined(pair) && !groupsApart.has(keyOf(groupsOf(pair))));
  const isSkipped = (pair) => latest.get(keyOf(pair))?.value === SKIPPED;
  return {
    // The reader's answers, alone and on top of the model's.
    own,
    all,
    toAsk: unsettled.filter((pair) => !isSkipped(pair)),
    skipped: unsettled.filter(isSkipped),
    // A pair that is apart, and the chain that joins it, which formats/pairs.py would refuse.
    contradiction: broken ? [broken, ...chainsFrom(broken[0], links).get(broken[1])] : [],
  };
}

// The shortest chain of pairs to each word that can be reached. `links` holds each word's pairs.
function chainsFrom(start, links) {
  const chains = new Map([[start, []]]);
  // A Map's loop also visits the entries that are added on the way.
  for (const [word, chain] of chains) {
    for (const pair of links.get(word)) {
      for (const other of pair) if (!chains.has(other)) chains.set(other, [...chain, pair]);
    }
  }
  return chains;
}

// The rows that are sound. Other local files can write to the same storage.
function parseSteps(text) {
  const isStep = (row) => (
    Array.isArray(row)
    && row[0] !== row[1]
    && [row[0], row[1]].every((word) => typeof word === "string" && isWord(word))
    && [SAME, APART, SKIPPED, WITHDRAWN].includes(row[2])
  );
  try {
    return JSON.parse(text).filter(isStep);
  } catch {
    return [];
  }
}

// Once the storage has failed, the steps live in this page alone.
function withStorage(use) {
  try {
    if (isStored) use(localStorage);
  } catch {
    isStored = false;
  }
}

const loadSteps = () => withStorage((storage) => (steps = parseSteps(storage.getItem(STORAGE_KEY))));

// `change` makes the new steps from the old, which are read first in case another tab added some.
function changeSteps(change) {
  loadSteps();
  steps = change(steps);
  withStorage((storage) => storage.setItem(STORAGE_KEY, JSON.stringify(steps)));
  answers = conclude();
  redrawAnswers(document);
}

const addStep = (pair, value) => changeSteps((earlier) => [...earlier, [...pair, value]]);

// Marks an element that shows answers. `draw` is called now, and again whenever they change.
const drawers = new WeakMap();
function showingAnswers(element, draw) {
  element.dataset.showsAnswers = "";
  drawers.set(element, draw);
  draw();
  return element;
}

function redrawAnswers(root) {
  for (const element of root.querySelectorAll("[data-shows-answers]")) drawers.get(element)();
}

function watchAnswers() {
  loadSteps();
  // A storage that is full can still be read, and fails only when the page writes.
  withStorage((storage) => {
    storage.setItem("morphmdl probe", "1");
    storage.removeItem("morphmdl probe");
  });
  const refresh = () => {
    loadSteps();
    answers = conclude();
    redrawAnswers(document);
  };
  addEventListener("storage", ({ key }) => (key === STORAGE_KEY || key === null) && refresh());
  refresh();
}
