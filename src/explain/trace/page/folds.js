// Folds: rows of the tree that stand for steps that repeat. They are not steps, and have no number.
//
// Steps and folds are both nodes. A node has its `children`, the `outer` node that it is a child of,
// and the `index` and `last` of the steps that it covers.

/** Two of a kind are as likely to be a pair of arms, and are left as they are. */
const LEAST_REPEATS = 3;
const LEAST_FOLDED_STEPS = 4;
/** The most neighbours that can repeat as a group. */
const MAX_PERIOD = 64;

const callName = (node) => node.name ?? (node.kind === "label" ? node.text : node.text.split("(")[0]);

const likenesses = new Map();

/** A number that like nodes share: the same call from the same line, holding the same, whatever the numbers. */
function likeness(what, children) {
  const key = JSON.stringify([what, children.map((child) => child.likeness).filter((own, i, all) => own !== all[i - 1])]);
  if (!likenesses.has(key)) likenesses.set(key, likenesses.size);
  return likenesses.get(key);
}

/** `groups` are the repetitions, each a list of nodes. */
function newFold(groups, name, text) {
  const children = groups.flat();
  const { outer, index } = children[0];
  const fold = { kind: "fold", name, text, groups, children, outer, index, last: children.at(-1).last };
  fold.likeness = likeness("fold", groups[0]);
  fold.toneInside = ["error", "warning"].find((tone) => children.some((child) => child.toneInside === tone));
  for (const child of children) child.outer = fold;
  return fold;
}

/** The repetition from `start` that covers the most nodes, if there is one. */
function repetition(nodes, start) {
  let best = null;
  for (let period = 1; period <= MAX_PERIOD && start + LEAST_REPEATS * period <= nodes.length; period++) {
    let end = start + period;
    while (end < nodes.length && nodes[end].likeness === nodes[end - period].likeness) end++;
    const count = Math.floor((end - start) / period);
    const length = count * period;
    const isWorthIt = count >= LEAST_REPEATS && nodes[start + length - 1].last - nodes[start].index + 1 >= LEAST_FOLDED_STEPS;
    if (isWorthIt && length > (best?.length ?? 0)) best = { period, count, length };
  }
  return best;
}

/** What a group is called: its labels, or else what it draws, or else its calls. */
function groupName(group) {
  const inside = steps.slice(group[0].index, group.at(-1).last + 1);
  const outermost = (kinds) => {
    let end = -1;
    return inside.filter((step) => step.index > end && kinds.includes(step.kind) && (end = step.last));
  };
  const named = [outermost(["label"]), outermost(["list", "begin", "draw", "geometry"]), group].find((nodes) => nodes.length);
  const names = [...new Set(named.map((node) => (node.kind === "begin" ? node.text : callName(node))))];
  return names.slice(0, 3).join(", ") + (names.length > 3 ? ", …" : "");
}

function withRepeatsFolded(nodes) {
  const folded = [];
  for (let start = 0; start < nodes.length; ) {
    const found = repetition(nodes, start);
    if (!found) {
      folded.push(nodes[start++]);
      continue;
    }
    const groups = Array.from({ length: found.count }, () => withRepeatsFolded(nodes.slice(start, (start += found.period))));
    const name = groupName(groups[0]);
    folded.push(newFold(groups, name, `${grouped(found.count)} × ${name}`));
  }
  return folded;
}

/** One line of the program may make many settings, as a material of a scene does. */
function withSettingsFolded(nodes) {
  const runs = [];
  const isSetting = (node) => node?.kind === "state";
  nodes.forEach((node, place) => {
    const before = nodes[place - 1];
    if (isSetting(node) && isSetting(before) && node.site === before.site) runs.at(-1).push(node);
    else runs.push([node]);
  });
  return runs.flatMap((run) => {
    if (run.length < LEAST_FOLDED_STEPS) return run;
    const name = groupName(run);
    return Object.assign(newFold([run], name, counted(run.length, "setting")), { detail: name });
  });
}

const withFolds = (nodes) => withRepeatsFolded(withSettingsFolded(nodes));

/** The nodes at the top of the tree. */
const roots = (() => {
  const top = [];
  for (const step of steps) {
    Object.assign(step, { children: [], outer: step.parent });
    (step.parent?.children ?? top).push(step);
  }
  for (const step of steps.toReversed()) {
    // A primitive is one row already, and opens to show its vertices.
    if (step.kind !== "begin") step.children = withFolds(step.children);
    // Labels such as "tile 1" and "tile 2" are alike.
    const what = [step.kind, callName(step).replace(/\d[\d,]*/g, "0"), step.site?.file, step.site?.line, step.site?.column];
    step.likeness = likeness(what, step.children);
  }
  return withFolds(top);
})();

/** The steps and folds around a node, from the nearest outwards. */
function outers(node) {
  const found = [];
  for (let outer = node.outer; outer; outer = outer.outer) found.push(outer);
  return found;
}
