// The order of the affixes: a column for each position around the stem, and the commonest chains.

const SHOWN_MORPHS = 8;

function showOrder() {
  const { positions, chains } = model.order;
  if (!positions.length) return find("#order").append(html("p", {}, "This model has no affixes."));
  const stem = html("div", { class: "stem-slot" }, "stem");
  const side = (sign) => positions.filter(([position]) => position * sign > 0).map(positionColumn);
  find("#order").append(html("div", { class: "positions" }, side(-1), stem, side(1)));
  if (!chains.length) return;
  const cells = ([[prefixes, suffixes], size, examples]) => [
    between([...prefixes.map(affixForm), "stem", ...suffixes.map(affixForm)], " + "),
    number(size),
    inlineList(examples, exampleLink, 4),
  ];
  find("#order").append(table({ Chain: "label", Stems: "number", Examples: "examples" }, chains, cells, 6));
}

function positionColumn([position, morphs]) {
  const distance = Math.abs(position);
  const name = `${position < 0 ? "Prefix" : "Suffix"} ${distance}${distance === model.order.last ? "+" : ""}`;
  const cells = ([morph, size, [example]]) => (
    [html("a", { href: wordHash(example), title: example }, affixForm(morph)), number(size)]
  );
  return table({ [name]: "", "": "number rank" }, morphs, cells, SHOWN_MORPHS);
}
