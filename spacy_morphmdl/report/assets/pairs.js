// The controls with which a reader gives or changes an answer, on the card and in the review.

const ANSWER_LABELS = { [SAME]: "Yes", [APART]: "No" };
const [SHOWN_PAIRS, SHOWN_MEMBERS] = [5, 10];

// The words are plain, since colours or links would give the model's guess away.
const pairText = (pair) => run(between(pair.map(wordForm), " · "));

// Takes an answer from a control. If it makes a contradiction, the nearest alert comes into view.
function answerFrom(control, pair, value) {
  const alert = control.closest("#word, #review").querySelector(".contradiction");
  addStep(pair, value);
  if (answers.contradiction.length) alert.scrollIntoView({ block: "nearest" });
}

// Yes and No for one pair. To press the chosen one again takes the reader's answer back.
// The model's own answer can only be reversed, because `train --keep` would bring it back.
function answerButtons(pair) {
  const key = keyOf(pair);
  const buttons = [SAME, APART].map((value) => {
    const click = () => {
      if (answers.all.get(key)?.value !== value) answerFrom(group, pair, value);
      else if (answers.own.has(key)) answerFrom(group, pair, WITHDRAWN);
    };
    return html("button", { value, click }, ANSWER_LABELS[value]);
  });
  const mark = html("small");
  const label = `Are ${pair.join(" and ")} forms of one word?`;
  const group = html("span", { class: "answer", dir: "ltr", role: "group", "aria-label": label }, buttons, mark);
  return showingAnswers(group, () => {
    const [now, had] = [answers.all, modelAnswers].map((each) => each.get(key)?.value);
    for (const button of buttons) button.setAttribute("aria-pressed", button.value === now);
    mark.textContent = had ? (had === now ? "in the model" : `was ${ANSWER_LABELS[had]}`) : "";
  });
}

// The pairs that `pairsNow` gives, with their buttons, after `opening`. It is empty if there are none.
// It is built again only when the pairs change, so that a row stays put while it is answered.
function pairList(pairsNow, opening, first = SHOWN_PAIRS) {
  const holder = html("div", { class: "pairs" });
  const row = (pair) => html("li", {}, pairText(pair), answerButtons(pair));
  let shown = "";
  return showingAnswers(holder, () => {
    const pairs = pairsNow();
    if (shown === keyOf(pairs.flat())) return;
    shown = keyOf(pairs.flat());
    const hadFocus = holder.contains(document.activeElement);
    const list = html("ul", { dir: DIRECTION });
    holder.replaceChildren();
    if (pairs.length) fill(holder, {}, [opening, list, paged(list, pairs, row, first)]);
    if (hadFocus) focusOn(holder);
  });
}

// Every pair that has or had an answer: those that the reader added, newest first, then the model's.
function answeredPairs() {
  const added = steps.map(answerOf).filter((answer) => isDecided(answer) && !modelAnswers.has(keyOf(answer.pair)));
  return [...[...byPair(added).values()].reverse(), ...modelAnswers.values()].map(({ pair }) => pair);
}

function contradictionAlert() {
  const opening = html(
    "p",
    {},
    html("b", {}, "These answers contradict each other."),
    " The first keeps two words apart, and the others join them. Change one, and then you can download the answers.",
  );
  return fill(pairList(() => answers.contradiction, opening, Infinity), { class: "pairs contradiction", role: "alert" }, []);
}

function storageAlert() {
  const text = "This browser does not let the page store your answers. Download them before you close or reload it.";
  const alert = html("p", { role: "alert" }, text);
  return showingAnswers(alert, () => (alert.hidden = isStored));
}

// Whether an answer about a word would count. An override goes before any answer.
const canAnswer = (text) => isWord(text) && !overriddenWord(text);

// The column of a family's table that asks whether each member belongs with `text`.
function answerColumn(text) {
  const cell = (member) => member.text !== text && canAnswer(member.text) && answerButtons(pairOf(text, member.text));
  return { name: "Same word", kind: "answers", cell };
}

// A box in which to name another form of `text`, and the answers that its `family` does not show at first.
function otherForms(text, family) {
  const asTyped = { autocomplete: "off", autocapitalize: "off", autocorrect: "off", spellcheck: "false" };
  const input = html("input", { dir: "auto", lang: model.lang, ...asTyped });
  const status = html("p", { class: "note", role: "status" });
  const shown = new Set([text, ...family.slice(0, SHOWN_MEMBERS).map((word) => word.text)]);
  function submit(event) {
    event.preventDefault();
    const other = fold(withoutEdgeMarks(input.value));
    const fault = faultOfOtherForm(text, other);
    status.textContent = fault ?? "";
    if (fault) return;
    input.value = "";
    answerFrom(input, pairOf(text, other), SAME);
  }
  const isOutside = (pair) => pair.includes(text) && !pair.every((word) => shown.has(word));
  const label = html("label", {}, html("span", {}, "Add another form of ", wordForm(text)), input);
  const box = html("form", { submit }, label, html("button", {}, "Add"));
  return html("div", { class: "other-forms" }, box, status, pairList(() => answeredPairs().filter(isOutside)));
}

function faultOfOtherForm(text, other) {
  if (!isWord(other)) return "Type one word. It may have apostrophes and hyphens inside, but no digits.";
  if (other === text) return "That is this word. Type another form of it.";
  return canAnswer(other) ? undefined : "An override sets that word's stem, and no answer changes it.";
}
