// The review: the model's questions one at a time, the answers so far, and how to train on them.

const ANSWERS_TITLE = "answers";
// A name that no shell reads as anything but itself.
const PLAIN_ARGUMENT = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.\-]*$/u;

const currentQuestion = () => answers.toAsk[0];

function showReview() {
  const section = find("#review");
  fill(section, {}, [
    questions.length ? questionPanel(section) : noQuestions(),
    storageAlert(),
    contradictionAlert(),
    pairList(answeredPairs, html("h3", {}, "Answers so far: are they forms of one word?")),
    sendingPanel(),
  ]);
  // With nothing to ask, the page opens on what the model learned.
  if (!questions.length) find("main").append(section);
}

// Shells differ in how they quote, so any other name is left for the reader to fill in.
const argument = (text, placeholder) => (PLAIN_ARGUMENT.test(text) ? text : placeholder);
const keepOption = `--keep ${argument(model.name, "MODEL")}`;

// A line may wrap between the options, and not at a hyphen.
function trainCommand(...options) {
  const parts = ["morphmdl train INPUT", ...options, "-o NEW"];
  return html("pre", {}, between(parts.map((part) => html("span", { class: "pair" }, part)), " "));
}

function noQuestions() {
  const cards = "You can still correct any family on its word's card.";
  if (modelAnswers.size) return html("p", {}, `This model has no questions left. ${cards}`);
  return [
    html("p", {}, `This model has no questions. ${cards}`),
    note(
      "It is from a release before 0.4, from another learner than the default, or from too little text. ",
      "To get some and keep its stems, run this with its text as INPUT, and make a report of the folder NEW.",
    ),
    trainCommand(keepOption),
  ];
}

function questionPanel(section) {
  const answer = (value) => () => addStep(currentQuestion(), value);
  const choices = [
    { label: "Yes", act: answer(SAME), isPossible: currentQuestion },
    { label: "No", act: answer(APART), isPossible: currentQuestion },
    { label: "Skip", act: answer(SKIPPED), isPossible: currentQuestion },
    { label: "Undo", act: () => changeSteps((earlier) => earlier.slice(0, -1)), isPossible: () => steps.length },
  ];
  // A button that was `disabled` would drop the focus.
  const buttons = new Map(choices.map(({ label, act, isPossible }) => {
    const [key] = label;
    const hint = html("kbd", { "aria-hidden": true }, key);
    const button = html("button", { "aria-keyshortcuts": key, click: () => isPossible() && act() }, label, hint);
    return [key, showingAnswers(button, () => button.setAttribute("aria-disabled", !isPossible()))];
  }));
  const [asked, progress] = [html("div", { "aria-live": "polite" }), note()];
  section.addEventListener("keydown", (event) => {
    // The focus stays in the section when the reader scrolls away from the question.
    if (event.ctrlKey || event.metaKey || event.altKey || !isInSight(asked)) return;
    // On a keyboard of another script, the key in the Latin letter's place will do.
    const button = buttons.get(/^[\0-\x7f]+$/.test(event.key) ? event.key.toUpperCase() : event.code.replace("Key", ""));
    // A key that is held down must not answer questions that the reader has not seen.
    if (event.repeat && (button || event.key === "Enter")) event.preventDefault();
    else button?.click();
  });
  const row = html("div", { class: "choices" }, [...buttons.values()]);
  const panel = html("div", { class: "question", tabindex: -1 }, asked, row, progress);
  return [
    note(
      "If you speak the language, you can correct the model here and on any word's card. Say Yes if a dictionary ",
      "would have both words under one entry. Skip what you are unsure of, and stop when you like.",
    ),
    showingAnswers(panel, () => {
      const hadFocus = asked.contains(document.activeElement);
      asked.replaceChildren(...questionText());
      progress.replaceChildren(...progressText());
      if (hadFocus) focusOn(panel);
    }),
  ];
}

function questionText() {
  const pair = currentQuestion();
  if (pair) {
    const both = html("p", { class: "asked", dir: DIRECTION }, between(pair.map(wordForm), " "));
    return [html("b", {}, "Are these forms of one word?"), both];
  }
  const skipped = answers.skipped.length;
  const click = () => changeSteps((earlier) => earlier.filter(([, , value]) => value !== SKIPPED));
  const again = skipped > 0 && html("button", { class: "more", click }, `Ask the ${number(skipped)} skipped again`);
  return [html("p", {}, html("b", {}, "No questions are left. "), again)];
}

// The last step is named, since Undo takes it back.
function progressText() {
  const totals = `${counted(answers.own.size, "answer")} from you, ${counted(answers.toAsk.length, "question")} left.`;
  if (!steps.length) return [totals];
  const { pair, value } = answerOf(steps.at(-1));
  // A right-to-left pair that was broken across two lines would be hard to read.
  const words = html("span", { class: "pair" }, pairText(pair));
  return [totals, " Last: ", words, ` (${ANSWER_LABELS[value] ?? value}).`];
}

// The file has the model's answers too, because without --keep it takes their place.
function sendingPanel() {
  const rows = () => [
    ["Word", "Other word", "Answer"],
    ...Array.from(answers.all.values(), ({ pair, value }) => [...pair, value]),
  ];
  const pairsOption = `--pairs ${csvFileName(ANSWERS_TITLE)}`;
  const panel = html(
    "div",
    { class: "send" },
    csvButtons(ANSWERS_TITLE, rows),
    note(
      "Send the file to whoever trains the model. It holds your answers and any that the model has. ",
      "To learn from it, run this with the model's text as INPUT, any other options that it was trained with, ",
      "and a new folder as NEW. If the browser gave the file another name, use that.",
    ),
    trainCommand(`--lang ${argument(model.lang, "LANG")}`, pairsOption),
    note(
      "If the model is already in use, run this beside its folder instead. ",
      "It changes only the families that the answers bear on.",
    ),
    trainCommand(keepOption, pairsOption),
  );
  return showingAnswers(panel, () => (panel.hidden = !answers.all.size || answers.contradiction.length > 0));
}
