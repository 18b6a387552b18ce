// The description length, by part and along the search.

function showCost() {
  const parts = model.cost.filter(([, bits]) => bits);
  const total = parts.reduce((sum, [, bits]) => sum + bits, 0);
  const whose = model.ownCost
    ? "in the learner's own code. Other learners' bits do not compare with these."
    : "in the shared description length (Goldsmith 2001), as this learner has no cost of its own.";
  const cells = ([name, bits]) => [name, number(bits), bar(bits / total)];
  find("#cost").append(
    note(`${number(total)} bits, ${whose}`),
    table({ Part: "name", Bits: "number", Share: "chart" }, parts, cells, parts.length),
    html("h3", {}, "Along the search"),
    model.trace.length ? searchTable() : html("p", {}, "This learner keeps no trace of a search."),
  );
}

function searchTable() {
  const { trace } = model;
  const most = trace.reduce((bits, step) => Math.max(bits, step.bits), 1);
  const change = (i) => (
    Math.round(trace[i].bits - trace[i - 1].bits).toLocaleString("en", { signDisplay: "exceptZero" })
  );
  const columns = { Step: "name", Moves: "number", Change: "number", Bits: "number", "": "chart" };
  const cells = ({ name, moves, bits }, i) => (
    [name, number(moves), i > 0 && change(i), number(bits), bar(bits / most)]
  );
  const rises = trace.some((step, i) => i > 0 && step.bits > trace[i - 1].bits);
  return html(
    "div",
    {},
    table(columns, trace, cells, 30),
    rises && note("The length can rise at a step that takes in more words or follows a heuristic."),
  );
}
