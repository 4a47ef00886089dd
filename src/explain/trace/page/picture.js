// The picture so far, and the local axes over it.

/** The pictures: patches that are XORed in, and so work in both directions. film.rs has the format. */
class Film {
  constructor(bytes) {
    const [width, height] = data.size;
    this.image = new ImageData(width, height);
    new Uint32Array(this.image.data.buffer).fill(new Uint32Array(Uint8Array.of(0, 0, 0, 255).buffer)[0]);
    let end = 0;
    this.shots = data.shots.map(([draws, length]) => ({ draws, patch: bytes.subarray(end, (end += length)) }));
    this.applied = 0;
  }

  static async load() {
    const text = atob($("pictures").textContent);
    const packed = new Uint8Array(text.length).map((_, place) => text.charCodeAt(place));
    const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
    return new Film(new Uint8Array(await new Response(stream).arrayBuffer()));
  }

  toggle({ patch }) {
    const pixels = this.image.data;
    let read = 0;
    const count = () => {
      for (let sum = 0, shift = 0; ; shift += 7) {
        sum |= (patch[read] & 127) << shift;
        if (patch[read++] < 128) return sum;
      }
    };
    for (let at = 0; read < patch.length; ) {
      at += 4 * count();
      for (const end = at + 4 * count(); at < end; at += 4) {
        pixels[at] ^= patch[read++];
        pixels[at + 1] ^= patch[read++];
        pixels[at + 2] ^= patch[read++];
      }
    }
  }

  /** Paints the latest picture of at most so many draws. Returns how many it shows. */
  paint(canvas, draws) {
    const wanted = this.shots.findLastIndex((shot) => shot.draws <= draws) + 1;
    if (canvas.shot !== wanted) {
      while (this.applied < wanted) this.toggle(this.shots[this.applied++]);
      while (this.applied > wanted) this.toggle(this.shots[--this.applied]);
      [canvas.width, canvas.height] = data.size;
      const context = canvas.getContext("2d");
      context.putImageData(this.image, 0, 0);
      // OpenGL's rows run from the bottom.
      context.setTransform(1, 0, 0, -1, 0, canvas.height);
      context.drawImage(canvas, 0, 0);
      canvas.shot = wanted;
    }
    return this.shots[wanted - 1]?.draws ?? 0;
  }
}

let zoom = 1; // pixels of the page to a pixel of the canvas

function fitPicture() {
  const [width, height] = data.canvas;
  zoom = Math.min(($("easel").clientWidth - 16) / width, ($("easel").clientHeight - 16) / height);
  Object.assign($("frame").style, { width: `${width * zoom}px`, height: `${height * zoom}px` });
  $("frame").classList.toggle("enlarged", zoom >= 2);
}

const times = (m, v) => [0, 1, 2, 3].map((row) => v.reduce((sum, x, column) => sum + m[4 * column + row] * x, 0));
const distance = (a, b) => (a && b ? Math.hypot(a[0] - b[0], a[1] - b[1]) : 0);

/** Where a point of a level's coordinates lands on the picture, or null if it is behind the eye. */
function project(step, level, point) {
  const [x, y, , w] = times(step.tops[1].matrix, times(level.matrix, point));
  const [left, bottom, width, height] = step.viewport;
  const at = [left + ((x / w + 1) * width) / 2, data.canvas[1] - bottom - ((y / w + 1) * height) / 2];
  return w > 0 && at.every((side) => Math.abs(side) < 1e6) ? at.map((side) => side * zoom) : null;
}

function axesOf(step, level, length) {
  const tips = [0, 1, 2].map((axis) => project(step, level, [0, 1, 2].map((i) => (i === axis ? length : 0)).concat(1)));
  const origin = project(step, level, [0, 0, 0, 1]);
  return { origin, tips, longest: Math.max(...tips.map((tip) => distance(origin, tip))) };
}

const ROUND_LENGTHS = Array.from({ length: 57 }, (_, i) => Number(`${[1, 2, 5][i % 3]}e${Math.floor(i / 3) - 9}`));

/** One unit if that is easy to see, so that scaling shows; otherwise a round length that is. */
function arrowLength(step, level) {
  const side = Math.min(...data.canvas) * zoom;
  const share = (length) => axesOf(step, level, length).longest / side;
  if (share(1) >= 0.07 && share(1) <= 0.3) return 1;
  return ROUND_LENGTHS.find((length) => share(length) >= 0.1) ?? 1;
}

function shape(tag, className, attributes = {}, ...children) {
  const node = document.createElementNS($("axes").namespaceURI, tag);
  for (const [name, value] of Object.entries({ class: className, ...attributes })) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

const dot = (className, [cx, cy], r) => shape("circle", className, { cx, cy, r });

function drawAxes({ origin, tips }, className) {
  const group = shape("g", className);
  if (!origin) return group;
  const isCurrent = className === "current";
  tips.forEach((tip, axis) => {
    const length = distance(origin, tip);
    if (length < 3) return;
    const [dx, dy] = [0, 1].map((i) => (tip[i] - origin[i]) / length);
    const at = (back, aside) => [tip[0] - dx * back - dy * aside, tip[1] - dy * back + dx * aside];
    const head = Math.min(isCurrent ? 11 : 6, length / 2);
    const d = `M${origin}L${at(head, 0)}`;
    const [x, y] = at(-11, 0);
    const arrow = shape("g", "xyz"[axis], {},
      shape("path", "outline", { d }),
      shape("path", "head", { d: `M${tip}L${at(head, head * 0.42)}L${at(head, -head * 0.42)}z` }),
      shape("path", "shaft", { d }));
    if (isCurrent) arrow.append(shape("text", "", { x, y }, "xyz"[axis]));
    group.append(arrow);
  });
  group.append(dot("origin", origin, isCurrent ? 3.5 : 2.5));
  return group;
}

/** The vertices of the primitive that a step is in, up to that step. */
function drawVertices(step) {
  const first = step.parent?.kind === "begin" ? step.parent.index : step.index;
  return steps.slice(first, step.index + 1).flatMap((other) => {
    const at = other.point && project(step, step.tops[0], other.point);
    return at ? [other === step ? dot("vertex latest", at, 5) : dot("vertex", at, 3)] : [];
  });
}

/** Returns what the caption says of the axes. */
function showAxes(step) {
  $("axes").replaceChildren();
  if (!step.viewport) return "These calls draw on a scratch canvas.";
  if (!$("show-axes").checked) return "";
  const top = step.tops[0];
  const length = arrowLength(step, top);
  const current = axesOf(step, top, length);

  const saved = [];
  for (let level = top.below; level && saved.length < 24; level = level.below) {
    saved.push(axesOf(step, level, 0.55 * arrowLength(step, level)));
  }
  const origins = [current, ...saved].map((axes) => axes.origin).filter(Boolean);
  $("axes").append(shape("polyline", "link", { points: origins.join(" ") }), ...saved.map((axes) => drawAxes(axes, "faint")));

  const earlier = steps[step.index - 1]?.tops[0];
  if (step.kind === "transform" && earlier !== top) {
    $("axes").append(drawAxes(axesOf(step, earlier, arrowLength(step, earlier)), "faint before"));
  }
  $("axes").append(drawAxes(current, "current"), ...drawVertices(step));

  if (!current.origin) return "The local origin is not in front of the eye.";
  const isInside = current.origin.every((side, i) => side >= -1 && side <= data.canvas[i] * zoom + 1);
  if (!isInside) return "The local origin is outside the picture.";
  return `Arrows are ${length} local unit${length === 1 ? "" : "s"} long.`;
}

function showPicture(step, film) {
  const behind = film ? step.draws - film.paint($("picture"), step.draws) : 0;
  $("ghost").hidden = !$("show-ghost").checked;
  if (!$("ghost").hidden) film?.paint($("ghost"), Infinity);
  $("caption").textContent = showAxes(step) + (behind > 0 ? ` The picture is ${counted(behind, "draw")} behind.` : "");
}

