// The order of the affixes: the morphs in each position around the stem, and the commonest chains.

const SHOWN_MORPHS = 6;
// A position, morph or chain is rare if it has under this share of the stems of the commonest.
const RARE = 0.1;

function showOrder() {
  const { positions, stemsAt, chains } = model.order;
  if (!positions.length) return find("#order").append(html("p", {}, "This model has no affixes."));
  const fullest = Math.max(...Object.values(stemsAt));
  const usual = positions.filter(([position]) => stemsAt[position] >= RARE * fullest);
  const rare = positions.filter((each) => !usual.includes(each));
  const commonest = Math.max(...positions.map(([, [[, size]]]) => size));
  const slots = (some) => some.map(([position, morphs]) => positionSlot(position, morphs, commonest));
  const side = (sign) => slots(usual.filter(([position]) => position * sign > 0));
  const row = (...children) => html("div", { class: "positions", dir: DIRECTION }, children);
  const summary = `Rare positions: ${rare.map(([position]) => positionName(position)).join(", ")}`;
  fill(find("#order"), {}, [
    row(side(-1), html("div", { class: "stem-slot" }, "stem"), side(1)),
    rare.length > 0 && html("details", {}, html("summary", {}, summary), row(slots(rare))),
    html("div", { class: "table-foot", dir: DIRECTION }, csvButtons("positions", positionRows)),
    chainTable(chains),
  ]);
}

const sideOf = (position) => (position < 0 ? "Prefix" : "Suffix");

function positionName(position) {
  const distance = Math.abs(position);
  return `${sideOf(position)} ${distance}${distance === model.order.last ? "+" : ""}`;
}

// The bars of all positions share one scale, on which `commonest` stems fill the width.
function positionSlot(position, morphs, commonest) {
  const entry = ([morph, size, [example]]) => html(
    "li",
    { class: size < RARE * commonest ? "rare" : "", style: `--share: ${(100 * size) / commonest}%` },
    html("a", { href: hashOf({ word: example }), title: example }, affixForm(morph), html("small", {}, number(size))),
  );
  const list = html("ul");
  const more = paged(list, morphs, entry, SHOWN_MORPHS);
  return html("div", { class: "slot" }, html("h3", {}, html("bdi", {}, positionName(position))), list, more);
}

function positionRows() {
  const rows = model.order.positions.flatMap(([position, morphs]) => (
    morphs.map(([morph, size, examples]) => [sideOf(position), Math.abs(position), morph, size, examples.join(" ")])
  ));
  return [["Side", "Position", "Morph", "Stems", "Examples"], ...rows];
}

function chainTable(chains) {
  const pieces = ([[prefixes, suffixes]], render) => [...prefixes.map(render), "stem", ...suffixes.map(render)];
  const isUsual = ([, size]) => size >= RARE * chains[0][1];
  const cell = (chain) => html("span", { class: isUsual(chain) ? "" : "rare" }, between(pieces(chain, affixForm), " + "));
  const columns = [
    textColumn("Chain", "label", (chain) => pieces(chain, String).join(" + "), cell),
    numberColumn("Stems", ([, size]) => size),
    listColumn("Examples", "examples", ([, , examples]) => examples, exampleLink, 4),
  ];
  const first = Math.min(chains.filter(isUsual).length, SHOWN_ROWS);
  return table({ title: "chains", columns, items: chains, first });
}
