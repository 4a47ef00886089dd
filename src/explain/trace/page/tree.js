// The tree of calls: pushes, lists, labels and primitives hold the calls inside them.

const ROW_HEIGHT = 22;
/** Deeper rows are indented as if the outer levels were not there. */
const MAX_INDENT = 8;

/** Lists, primitives and scratch canvases start closed. They open while the current step is inside them. */
const closed = new Set(steps.filter((step) => hasChildren(step) && ["list", "begin", "canvas"].includes(step.kind)));

class Tree {
  rows = [];
  path = new Set();

  constructor(goTo) {
    this.goTo = goTo;
    $("tree").onscroll = () => this.draw();
  }

  isOpen(step) {
    return !closed.has(step) || this.path.has(step);
  }

  passesOver(step) {
    return isLongPrimitive(step) && !this.isOpen(step);
  }

  show(current) {
    // The end of a primitive that was passed over shows at its begin, which stays closed.
    this.current = current.index === current.parent?.last && this.passesOver(current.parent) ? current.parent : current;
    this.path = new Set(ancestors(this.current));
    this.list();
    const top = this.rows.indexOf(this.current) * ROW_HEIGHT;
    const { scrollTop, clientHeight } = $("tree");
    const margin = Math.min(5 * ROW_HEIGHT, clientHeight / 3);
    const isFar = top < scrollTop - clientHeight / 2 || top > scrollTop + 1.5 * clientHeight;
    $("tree").scrollTop = isFar ? top - clientHeight / 2
      : Math.min(top - margin, Math.max(scrollTop, top + ROW_HEIGHT + margin - clientHeight));
    this.draw();
  }

  list() {
    this.rows = [];
    for (let step = steps[0]; step; step = steps[(this.isOpen(step) ? step.index : step.last) + 1]) this.rows.push(step);
    $("rows").style.height = `${this.rows.length * ROW_HEIGHT + 8}px`;
  }

  toggle(step) {
    if (this.isOpen(step)) closed.add(step);
    else closed.delete(step);
    if (this.path.has(step)) return this.goTo(step.index);
    this.list();
    this.draw();
  }

  draw() {
    const first = Math.max(0, Math.floor($("tree").scrollTop / ROW_HEIGHT) - 8);
    const inView = this.rows.slice(first, first + Math.ceil($("tree").clientHeight / ROW_HEIGHT) + 16);
    const outdent = Math.max(0, this.current.depth - MAX_INDENT);
    $("rows").replaceChildren(...inView.map((step, place) => this.row(step, first + place, outdent)));
  }

  row(step, place, outdent) {
    const outers = ancestors(step).reverse().slice(outdent, outdent + 2 * MAX_INDENT);
    const guides = outers.map((outer) => element("span", this.path.has(outer) ? "guide open" : "guide"));
    const isOpen = this.isOpen(step);
    const tone = isOpen ? ["error", "warning"].find((tone) => step.notes.some((note) => note.tone === tone)) : step.toneInside;
    const twist = element("span", "twist");
    const row = element("div", `row${step === this.current ? " current" : step.index > this.current.index ? " ahead" : ""}`,
      ...guides, twist, callText(step),
      element("span", "aside", isOpen ? step.detail : counted(step.last - step.index, "step")),
      tone ? element("span", `mark ${tone}`) : null);
    row.style.top = `${place * ROW_HEIGHT}px`;
    Object.assign(row, { title: step.text, role: "treeitem", ariaLevel: step.depth + 1, ariaSelected: step === this.current });
    if (hasChildren(step)) row.setAttribute("aria-expanded", isOpen);
    row.onclick = ({ target }) => (target === twist && hasChildren(step) ? this.toggle(step) : this.goTo(step.index));
    return row;
  }
}

