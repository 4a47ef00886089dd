// The matrix stacks: each level as a product and as numbers.

const STACK_NAMES = ["Modelview stack", "Projection stack", "Texture stack"];
/** Of a deeper stack, the top levels and the bottom one are shown until the reader asks for all. */
const SHOWN_LEVELS = 12;
const SHOWN_LABELS = 3;

let showsEveryLevel = false;
let shownMode = 0;
/** The levels, as "stack depth", whose numbers the reader has put away. */
const folded = new Set();

const withMinus = (text) => text.replaceAll("-", "−");

function shortNumber(x) {
  if (Number.isNaN(x)) return "NaN";
  if (!Number.isFinite(x)) return x > 0 ? "∞" : "−∞";
  const size = Math.abs(x);
  // What is left of a zero after rounding, such as the cosine of 90°.
  if (size < 1e-6) return "0";
  if (size < 1e-3 || size >= 1e6) return withMinus(x.toExponential(1).replace("+", ""));
  return withMinus(String(Number(size < 1 ? x.toFixed(size < 0.1 ? 4 : 3) : x.toPrecision(size < 1e4 ? 4 : 6))));
}

function matrixGrid(matrix, earlier) {
  const cells = matrix.map((_, cell) => {
    const place = 4 * (cell % 4) + Math.floor(cell / 4);
    const text = shortNumber(matrix[place]);
    const className = !Number.isFinite(matrix[place]) ? "broken"
      : earlier && text !== shortNumber(earlier[place]) ? "changed"
      : text === (place % 5 ? "0" : "1") ? "plain" : "";
    return Object.assign(element("span", className, text), { title: matrix[place] });
  });
  return element("div", "matrix", ...cells);
}

function product({ factors, elided, own }, isNew) {
  const parts = (factors.length ? factors : ["I"]).map((text, place) => {
    const [, name, rest] = /^([A-Za-z]*)(.*)$/.exec(text);
    const isOwn = factors.length + (place === 0 ? elided : 0) - place <= own;
    const className = `factor ${isOwn ? transformClass(text) : "inherited"}${isNew && place >= factors.length - 1 ? " new" : ""}`;
    return element("span", className, element("i", "", name), withMinus(rest));
  });
  if (elided) parts.splice(1, 0, element("span", "factor inherited", `(${grouped(elided)} more)`));
  return element("span", "product", ...parts.flatMap((part, place) => (place ? [" · ", part] : [part])));
}

/** The labels around a step, by the depth of the modelview level that each belongs to. */
function levelLabels(step) {
  const labels = new Map();
  for (const label of [step, ...ancestors(step)].filter((outer) => outer.kind === "label").reverse()) {
    const first = steps[label.index + 1];
    const namesPush = first.parent === label && first.kind === "push" && first.mode === 0;
    const depth = label.tops[0].depth + (namesPush ? 1 : 0);
    labels.set(depth, [...(labels.get(depth) ?? []), label.text]);
  }
  return labels;
}

/** The innermost say the most, and there is room for only a few. */
function labelPath(labels) {
  const shown = labels.length > SHOWN_LABELS ? ["…", ...labels.slice(-SHOWN_LABELS)] : labels;
  const parts = shown.flatMap((text) => [" › ", element("bdi", "", text)]).slice(1);
  return Object.assign(element("span", "is-label", ...parts), { title: labels.join(" › ") });
}

function levelCard(step, stack, level, labels) {
  const isTop = level === step.tops[stack];
  const earlier = steps[step.index - 1]?.tops[stack];
  const isNew = isTop && step.kind === "transform" && earlier !== level;
  const summary = element("summary", "", element("span", "depth", String(level.depth)), product(level, isNew),
    labels ? labelPath(labels) : null,
    level.inferred && !level.below?.inferred ? element("span", "remark", "set earlier, and worked out from its numbers") : null);
  const card = element("details", isTop ? "level top" : "level", summary, matrixGrid(level.matrix, isNew && earlier.matrix));
  const key = `${stack} ${level.depth}`;
  card.open = !folded.has(key);
  summary.onclick = () => void (folded.delete(key) || folded.add(key));
  return card;
}

function showStacks(step) {
  const labels = levelLabels(step);
  const sections = step.tops.map((top, stack) => {
    const isActive = stack === step.mode;
    if (stack === 2 && !isActive && top.depth === 1 && !top.factors.length) return null;
    const remark = element("span", "", isActive ? "current matrix mode" : "");
    const heading = element("h2", isActive ? "active" : "", STACK_NAMES[stack], remark);
    const section = element("div", "stack", heading);
    for (let level = top; level; level = level.below) {
      if (showsEveryLevel || top.depth - level.depth < SHOWN_LEVELS || level.depth === 1) {
        section.append(levelCard(step, stack, level, stack === 0 && labels.get(level.depth)));
      } else if (level.depth === 2) {
        const button = element("button", "hidden-levels", `show ${counted(top.depth - SHOWN_LEVELS - 1, "more level")}`);
        button.onclick = () => {
          showsEveryLevel = true;
          showStacks(step);
        };
        section.append(button);
      }
    }
    return section;
  });
  $("stacks").replaceChildren(...sections.filter(Boolean));
  // The stack that the calls act on must be in view, however tall those above it are.
  const active = $("stacks").querySelector(".active + .level");
  const overhang = active.getBoundingClientRect().bottom - $("stacks").getBoundingClientRect().bottom;
  if (step.mode !== shownMode) $("stacks").scrollTop = step.mode ? $("stacks").scrollTop + Math.max(0, overhang + 8) : 0;
  shownMode = step.mode;
}

