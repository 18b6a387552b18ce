// The description length, by part and along the search.

function showCost() {
  const parts = model.cost.filter(([, bits]) => bits);
  const total = parts.reduce((sum, [, bits]) => sum + bits, 0);
  const whose = model.ownCost
    ? "in the learner's own code. Other learners' bits do not compare with these."
    : "in the shared description length (Goldsmith 2001), as this learner has no cost of its own.";
  const columns = [
    textColumn("Part", "name", ([name]) => name),
    numberColumn("Bits", ([, bits]) => bits),
    textColumn("Share", "chart", ([, bits]) => bits / total, ([, bits]) => bar(bits / total)),
  ];
  find("#cost").append(
    note(`${number(total)} bits, ${whose}`),
    table({ title: "description length", columns, items: parts, first: parts.length, dir: "ltr" }),
    html("h3", {}, "Along the search"),
    model.trace.length ? searchTable() : html("p", {}, "This learner keeps no trace of a search."),
  );
}

function searchTable() {
  const { trace } = model;
  const most = trace.reduce((bits, step) => Math.max(bits, step.bits), 1);
  const change = ({ bits }, i) => (i ? bits - trace[i - 1].bits : "");
  const signed = (bits) => Math.round(bits).toLocaleString("en", { signDisplay: "exceptZero" });
  const columns = [
    textColumn("Step", "name", (step) => step.name),
    numberColumn("Moves", (step) => step.moves),
    textColumn("Change", "number", change, (step, i) => i > 0 && signed(change(step, i))),
    numberColumn("Bits", (step) => step.bits),
    { name: "", kind: "chart", cell: (step) => bar(step.bits / most) },
  ];
  const rises = trace.some((step, i) => i > 0 && step.bits > trace[i - 1].bits);
  return html(
    "div",
    {},
    table({ title: "search", columns, items: trace, first: 30, dir: "ltr" }),
    rises && note("The length can rise at a step that takes in more words or follows a heuristic."),
  );
}
