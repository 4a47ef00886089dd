// The tree of calls: pushes, lists, labels and primitives hold the calls inside them, and folds hold what repeats.

const ROW_HEIGHT = 22;
/** Deeper rows are indented as if the outer levels were not there. */
const MAX_INDENT = 10;

const outerLabels = new Set(steps.filter((step) => step.kind === "label").map(({ parent }) => {
  while (parent && parent.kind !== "label") parent = parent.parent;
  return parent;
}));
/** The innermost of nested labels, such as a model of a scene. */
const isLeafLabel = (node) => node.kind === "label" && node.parent?.kind === "label" && !outerLabels.has(node);

/** What starts closed opens while the current step is inside it. A fold then shows that one repetition. */
const startsClosed = (node) => ["list", "begin", "canvas", "fold"].includes(node.kind) || isLeafLabel(node);

class Tree {
  rows = [];
  path = new Set();

  constructor(goTo) {
    this.goTo = goTo;
    $("tree").onscroll = () => this.draw();
  }

  isClosed(node) {
    return (node.isClosed ??= hasChildren(node) && startsClosed(node));
  }

  isOpen(node) {
    return !this.isClosed(node) || this.path.has(node);
  }

  passesOver(step) {
    return isLongPrimitive(step) && !this.isOpen(step);
  }

  show(current) {
    // The end of a primitive that was passed over shows at its begin, which stays closed.
    this.current = current.index === current.parent?.last && this.passesOver(current.parent) ? current.parent : current;
    this.path = new Set(outers(this.current));
    this.list();
    const top = this.rows.indexOf(this.current) * ROW_HEIGHT;
    const { scrollTop, clientHeight } = $("tree");
    const margin = Math.min(5 * ROW_HEIGHT, clientHeight / 3);
    const isFar = top < scrollTop - clientHeight / 2 || top > scrollTop + 1.5 * clientHeight;
    $("tree").scrollTop = isFar ? top - clientHeight / 2
      : Math.min(top - margin, Math.max(scrollTop, top + ROW_HEIGHT + margin - clientHeight));
    this.draw();
  }

  /** Which repetition of a closed fold holds the current step, or -1. */
  visited(node) {
    if (node.kind !== "fold" || !this.path.has(node) || !this.isClosed(node)) return -1;
    return node.groups.findLastIndex((group) => group[0].index <= this.current.index);
  }

  /** The outermost closed fold that a step is in and the current step is not. */
  foldOver(step) {
    return step && outers(step).findLast((node) => node.kind === "fold" && !this.isOpen(node));
  }

  list() {
    this.rows = [];
    for (const pending = roots.toReversed(); pending.length; ) {
      const node = pending.pop();
      this.rows.push(node);
      const shown = this.isOpen(node) ? node.groups?.[this.visited(node)] ?? node.children : [];
      for (const child of shown.toReversed()) pending.push(child);
    }
    $("rows").style.height = `${this.rows.length * ROW_HEIGHT + 8}px`;
  }

  toggle(node) {
    const isFold = node.kind === "fold";
    node.isClosed = isFold ? !this.isClosed(node) : this.isOpen(node);
    if (this.path.has(node) && !isFold) return this.goTo(node.index);
    this.list();
    this.draw();
  }

  draw() {
    const first = Math.max(0, Math.floor($("tree").scrollTop / ROW_HEIGHT) - 8);
    const inView = this.rows.slice(first, first + Math.ceil($("tree").clientHeight / ROW_HEIGHT) + 16);
    const outdent = Math.max(0, this.path.size - MAX_INDENT);
    $("rows").replaceChildren(...inView.map((node, place) => this.row(node, first + place, outdent)));
  }

  aside(node) {
    if (node.kind !== "fold") return this.isOpen(node) ? node.detail : counted(node.last - node.index, "step");
    const visited = this.visited(node);
    return node.detail ?? (visited < 0 ? counted(node.last - node.index + 1, "step") : `number ${grouped(visited + 1)}`);
  }

  row(node, place, outdent) {
    const around = outers(node).reverse();
    const guides = around.slice(outdent, outdent + 2 * MAX_INDENT).map((outer) => element("span", this.path.has(outer) ? "guide open" : "guide"));
    const [isOpen, isFold] = [this.isOpen(node), node.kind === "fold"];
    const isExpanded = isFold ? !this.isClosed(node) : isOpen;
    const tone = isExpanded ? ["error", "warning"].find((tone) => node.notes?.some((note) => note.tone === tone)) : node.toneInside;
    const twist = element("span", "twist");
    const row = element("div", `row${node === this.current ? " current" : node.index > this.current.index ? " ahead" : ""}`,
      ...guides, twist, isFold ? foldText(node) : callText(node), element("span", "aside", this.aside(node)),
      tone ? element("span", `mark ${tone}`) : null);
    row.style.top = `${place * ROW_HEIGHT}px`;
    Object.assign(row, { title: node.text, role: "treeitem", ariaLevel: around.length + 1, ariaSelected: node === this.current });
    if (hasChildren(node)) row.setAttribute("aria-expanded", isExpanded);
    row.onclick = ({ target }) => (isFold || (target === twist && hasChildren(node)) ? this.toggle(node) : this.goTo(node.index));
    return row;
  }
}

function foldText({ groups, name, text }) {
  const parts = groups.length > 1 ? [element("span", "count", `${grouped(groups.length)} ×`), " ", element("bdi", "", name)] : [text];
  return element("span", `text is-fold${groups[0].some((node) => node.kind === "label") ? " is-label" : ""}`, ...parts);
}
