// The list of affixes, and the two word maps on which the chosen one lights up.

const MAP_SIZE = 360;
const MAP_MARGIN = 16;
// A label's estimated size, which is enough to keep labels apart.
const LETTER_WIDTH = 6;
const LINE_HEIGHT = 13;
const LABELLED_WORDS = 45;
const LABELLED_TRANSFORMS = 4;
const LONGEST_LABEL = 24;

const figures = [...document.querySelectorAll("#maps figure")];
const measured = model.affixes.some((affix) => "coherence" in affix);

function showAffixes() {
  const kind = twoSided ? "Affix" : { prefix: "Prefix", suffix: "Suffix" }[model.side];
  find("#affixes h2").textContent = `${kind}es`;
  const unused = model.points.length ? ["#no-maps"] : ["#about-maps", "#maps"];
  for (const id of [...unused, measured ? "#no-coherence" : "#about-coherence"]) find(id).remove();
  const columns = [
    textColumn(kind, "", ({ text, side }) => affixLabel(text, side), affixButton),
    numberColumn("Words", (affix) => affix.size),
    measured && textColumn("Coherence", "number", (affix) => affix.coherence ?? "", coherenceMark),
  ].filter(Boolean);
  find("#affix-list").append(table({ title: "affixes", columns, items: model.affixes, first: 50 }));
  // The bare stem is usually the commonest, and the least telling.
  const telling = model.affixes.findIndex(({ text, side }) => text && side === model.side);
  const buttons = document.querySelectorAll("#affix-list td button");
  (buttons[telling] ?? buttons[0]).click();
}

function affixButton(affix) {
  const click = ({ currentTarget }) => {
    find("#affix-list [aria-pressed=true]")?.setAttribute("aria-pressed", false);
    currentTarget.setAttribute("aria-pressed", true);
    chooseAffix(affix);
  };
  return html("button", { "aria-pressed": false, click }, affixName(affix.text, affix.side));
}

function coherenceMark({ coherence }) {
  const kind = coherence >= model.coherent ? "coherent" : "";
  return html("span", { class: kind }, coherence?.toFixed(3) ?? "–");
}

function chooseAffix(affix) {
  const transforms = model.points.filter((point) => point.affix === affix.text && affix.side === model.side);
  const examples = wordsWhere((word) => word[affix.side] === affix.text);
  const name = html("b", {}, affixName(affix.text, affix.side));
  const transformLabel = (point) => run(labelPieces(point, 2 * LONGEST_LABEL, form));
  const details = [
    html("p", {}, name, measured && coherenceVerdict(affix), scatterNote(affix)),
    headedList("Transforms", transforms, transformLabel, 4),
    headedList("Words", examples, wordLink, model.points.length ? 10 : 60),
  ];
  find("#affix").replaceChildren(html("div", {}, details));
  if (model.points.length) for (const figure of figures) drawMap(figure, transforms);
}

function coherenceVerdict({ coherence, side }) {
  if (side !== model.side) return ` has no coherence and no place on the maps: only ${model.side}es do.`;
  if (coherence === undefined) return " has too few words in the text for a coherence.";
  const verdict = coherence >= model.coherent ? "coherent" : "not coherent";
  return ` is ${verdict}: ${coherence.toFixed(3)}, against a cut-off of ${model.coherent.toFixed(2)}.`;
}

function scatterNote({ scatter }) {
  return scatter && ` Its ${scatter.transforms} transforms scatter by ${scatter.left.toFixed(3)} on `
    + `the left map and ${scatter.right.toFixed(3)} on the right.`;
}

function drawMap(figure, transforms) {
  const place = (point) => {
    const [x, y] = point[figure.dataset.side];
    return [x, 1 - y].map((share) => MAP_MARGIN + share * (MAP_SIZE - 2 * MAP_MARGIN));
  };
  const dots = (points, kind, r) => svg("g", { class: kind }, points.map((point) => {
    const [cx, cy] = place(point);
    const title = `${pointLabel(point, Infinity)}: ${counted(point.tokens, "token")}`;
    return svg("circle", { cx, cy, r }, svg("title", {}, title));
  }));
  // The grey dots are the same for every affix, so they are drawn once.
  const map = figure.querySelector("svg") ?? figure.appendChild(svg(
    "svg",
    { viewBox: `0 0 ${MAP_SIZE} ${MAP_SIZE}`, role: "img", "aria-label": figure.textContent.trim() },
    dots(model.points, "unlit", 2),
    svg("g"),
  ));
  const taken = transforms.map(place).map(([x, y]) => ({ x: x - 3, y: y + 3, width: 6 }));
  const frequentWords = model.points.filter((point) => point.affix === null);
  map.lastChild.replaceChildren(
    dots(transforms, "lit", 4),
    svg("g", { class: "lit-labels" }, labels(transforms, place, taken, LABELLED_TRANSFORMS)),
    svg("g", { class: "labels" }, labels(frequentWords, place, taken, LABELLED_WORDS)),
  );
}

// Labels the commonest points that have room beside them, and adds their boxes to `taken`.
function labels(points, place, taken, most) {
  const overlap = (a, b) => (
    a.x < b.x + b.width + 3 && b.x < a.x + a.width + 3 && Math.abs(a.y - b.y) < LINE_HEIGHT
  );
  const fits = (box) => (
    box.x > 0 && box.x + box.width < MAP_SIZE && !taken.some((other) => overlap(box, other))
  );
  const drawn = [];
  for (const point of points) {
    if (drawn.length === most) break;
    const text = pointLabel(point, LONGEST_LABEL);
    const width = LETTER_WIDTH * text.replace(/\p{Cf}/gu, "").length;
    const [x, y] = place(point);
    const gap = point.affix === null ? 3 : 7;
    const box = [x + gap, x - gap - width].map((left) => ({ x: left, y: y + 3, width })).find(fits);
    if (!box) continue;
    taken.push(box);
    const after = box.x > x;
    const anchor = { x: after ? box.x : x - gap, y: box.y, "text-anchor": after ? "start" : "end" };
    drawn.push(svg("text", anchor, text));
  }
  return drawn;
}

// SVG has no <bdi>, so Unicode's own isolates keep the affixes in order.
function pointLabel(point, longest) {
  const pieces = labelPieces(point, longest, (text) => `\u2068${text}\u2069`);
  return `${DIRECTION === "rtl" ? "\u2067" : "\u2066"}${pieces.join("")}\u2069`;
}

// A word, or a transform with its signature cut short. Each affix goes through `isolate`.
function labelPieces({ label, affix }, longest, isolate) {
  if (affix === null) return [isolate(label)];
  const ending = affixLabel(affix, model.side);
  const signature = label.slice(0, -ending.length - 1);
  const parts = signature.slice(0, longest).split(".");
  if (signature.length > longest) parts.splice(-1, 1, "…");
  return [...between(parts.map((part) => isolate(part)), "."), "_", isolate(ending)];
}
