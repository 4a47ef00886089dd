// The trace as objects. page.rs writes each entry as an array, in the order that it is read here.
// Text from the trace enters the page only through `element` and `textContent`, never as markup.

const $ = (id) => document.getElementById(id);

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children.filter((child) => child !== null));
  return node;
}

const grouped = (count) => count.toLocaleString("en");
const counted = (count, noun) => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
const floats = (text) => text.split(" ").map(Number);

const data = JSON.parse($("data").textContent);

const files = new Map(data.files.map(([name, isNewer, lines]) => [name, { isNewer, lines: new Map(lines) }]));

const sites = data.sites.map(([file, line, column]) => {
  const site = { file: data.texts[file], line, column };
  site.source = files.get(site.file);
  // A call's column is that of the method's name, counted in characters.
  const characters = [...(site.source?.lines.get(line) ?? "")];
  site.before = characters.slice(0, column - 1).join("");
  site.method = /^\w+(?=\()/.exec(characters.slice(column - 1).join(""))?.[0];
  return site;
});

const levels = [];
for (const [below, factors, elided, own, inferred, numbers] of data.levels) {
  levels.push({
    below: levels[below], depth: (levels[below]?.depth ?? 0) + 1,
    factors: factors.map((factor) => data.texts[factor]), elided, own, inferred,
    matrix: floats(numbers),
  });
}

const steps = [];
for (const [kind, text, detail, parent, site, tops, mode, viewport, draws, point] of data.steps) {
  const step = {
    index: steps.length, kind: data.texts[kind], text: data.texts[text], detail: data.texts[detail],
    parent: steps[parent], depth: (steps[parent]?.depth ?? -1) + 1, site: sites[site],
    tops: tops.map((top) => levels[top]), mode, viewport: data.viewports[viewport], draws,
    point: point && floats(point), notes: [],
    last: steps.length, // its last descendant
  };
  // Only the source says whether such geometry came from `rect`, `draw_arrays` or a string.
  if (step.kind === "geometry" && step.site.method && !step.site.source.isNewer) step.text = `${step.site.method}(…)`;
  steps.push(step);
}
for (const step of steps.toReversed()) {
  if (step.parent) step.parent.last = Math.max(step.parent.last, step.last);
}

const notes = data.notes.map(([step, isError, title, message, site, isEarlier]) => {
  const note = { step: steps[step], tone: isError ? "error" : "warning", title, message, site: sites[site], isEarlier };
  note.step.notes.push(note);
  for (const outer of [note.step, ...ancestors(note.step)]) {
    if (outer.toneInside !== "error") outer.toneInside = note.tone;
  }
  return note;
});

const hasChildren = (step) => step.last > step.index;
const isDraw = (step) => step.draws > steps[step.index - 1]?.draws;

/** A primitive with more steps than this is passed over by the keys, and squeezed on the slider. */
const SHORT_PRIMITIVE = 12;
const isLongPrimitive = (step) => step?.kind === "begin" && step.last - step.index > SHORT_PRIMITIVE;

/** From the parent outwards. */
function ancestors(step) {
  const found = [];
  for (let outer = step.parent; outer; outer = outer.parent) found.push(outer);
  return found;
}

/** The colour of a transform's call, or of its factor in a product, by how it is spelt. */
function transformClass(text) {
  if (/^(translate|T\()/.test(text)) return "is-translate";
  if (/^(rotate|R\()/.test(text)) return "is-rotate";
  if (/^(scale|S\()/.test(text)) return "is-scale";
  return /^(load_|mult_|M)/.test(text) ? "is-matrix" : "is-view";
}

function callText(step) {
  const className = `text ${step.kind === "transform" ? transformClass(step.text) : `is-${step.kind}`}`;
  const open = step.kind === "label" ? -1 : step.text.indexOf("(");
  if (open < 0) return element("span", className, step.text);
  return element("span", className, step.text.slice(0, open), element("span", "arguments", step.text.slice(open)));
}

