// The chart behind the slider: a bar for each scope, stacked by depth, over a tick for each draw.

/** How far along the slider each step is, from 0 to 1. */
const shares = (() => {
  // A long primitive takes the room of a few steps, and a fold the room of two of its repetitions.
  const rooms = [];
  for (const pending = roots.map((node) => [node, 1]); pending.length; ) {
    const [node, room] = pending.pop();
    if (node.kind !== "fold") rooms[node.index] = room;
    const squeeze = node.kind === "fold" ? 2 / (node.detail ? node.children.length : node.groups.length)
      : isLongPrimitive(node) ? SHORT_PRIMITIVE / 2 / (node.last - node.index) : 1;
    for (const child of node.children) pending.push([child, room * squeeze]);
  }
  let sum = -1;
  return rooms.map((room) => (sum += room)).map((place) => place / sum);
})();

const stepAt = (share) => shares.findIndex((own, index) => !(own + shares[index + 1] < 2 * share));

function drawTimeline() {
  const canvas = $("nesting");
  const { clientWidth: width, clientHeight: height } = canvas;
  [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
  const context = canvas.getContext("2d");
  context.scale(devicePixelRatio, devicePixelRatio);

  const style = getComputedStyle(canvas);
  const names = ["line", "accent", "label", "draw", "matrix", "faint", "error", "warning", "ink"];
  const colors = Object.fromEntries(names.map((name) => [name, style.getPropertyValue(`--${name}`)]));
  const scopeColors = { push: "accent", label: "label", list: "matrix", begin: "draw", canvas: "faint" };
  const fill = (color, alpha, ...box) => {
    Object.assign(context, { fillStyle: colors[color], globalAlpha: alpha });
    context.fillRect(...box);
  };
  const x = (index) => shares[index] * width;
  const floor = height - 11;
  const scopes = steps.filter(hasChildren);
  const storey = Math.min(13, floor / scopes.reduce((most, scope) => Math.max(most, scope.depth + 1), 1));

  fill("line", 1, 0, height - 6, width, 4);
  context.font = `10px ${style.fontFamily}`;
  for (const scope of scopes) {
    const [left, top] = [x(scope.index), floor - (scope.depth + 1) * storey];
    const length = x(scope.last) - left;
    fill(scopeColors[scope.kind], 0.38, left, top, Math.max(length, 0.5), storey > 3 ? storey - 1 : storey);
    if (scope.kind === "label" && storey >= 10 && context.measureText(scope.text).width + 8 < length) {
      Object.assign(context, { fillStyle: colors.ink, globalAlpha: 1 });
      context.save();
      context.beginPath();
      context.rect(left, top, length, storey);
      context.clip();
      context.fillText(scope.text, left + 4, top + storey / 2 + 3);
      context.restore();
    }
  }
  for (const step of steps) {
    if (isDraw(step)) fill("draw", 0.9, x(step.index) - 1, height - 6, 2, 4);
  }
  for (const note of notes) fill(note.tone, 1, Math.min(width - 3, Math.max(0, x(note.step.index) - 1.5)), 0, 3, height - 2);
}

function showPosition(step) {
  $("slider").value = shares[step.index];
  $("slider").ariaValueText = step.text;
  $("cursor").style.left = `${100 * shares[step.index]}%`;
  $("position").textContent = `${grouped(step.index)} / ${grouped(steps.length - 1)}`;
}

