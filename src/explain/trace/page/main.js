// Which step is current, and the ways to change it.

const PLAY_INTERVAL = 450;

let current = steps[0];
let film = null;
let player = null;
let addressTimer = null;
const tree = new Tree(jumpTo);

const place = ({ file, line }) => `${file}:${line}`;

function showSource({ site }) {
  $("site").textContent = site ? place(site) + (site.source?.isNewer ? " (saved since the program was built)" : "") : "";
  const lines = site?.source?.lines;
  if (!lines?.has(site.line)) {
    const why = "The source was not found, or has changed. Build and run the program in its project's folder.";
    return $("source").replaceChildren(element("p", "", site ? why : steps.length > 2 ? "No line belongs to this row. Press ← or → to reach a call." : "This frame made no calls."));
  }
  let first = site.line;
  while (first > site.line - 30 && lines.has(first - 1)) first--;
  const shown = [];
  for (let number = first; number <= site.line + 30 && lines.has(number); number++) {
    const text = lines.get(number);
    const method = site.method ?? "";
    const line = number !== site.line ? element("div", "line", text)
      : element("div", "line current", site.before, element("mark", "", method), text.slice(site.before.length + method.length));
    line.dataset.number = number;
    shown.push(line);
  }
  $("source").replaceChildren(...shown);
  const { offsetTop, offsetHeight } = shown[site.line - first];
  $("source").scrollTop = offsetTop - ($("source").clientHeight - offsetHeight) / 2;
}

function showNotes(step) {
  $("notes").replaceChildren(...step.notes.map((note) => element("div", `note ${note.tone}`,
    element("b", "", note.tone === "error" ? note.title : `Warning: ${note.title}`),
    element("span", "", place(note.site) + (note.isEarlier ? ", given before this frame" : "")),
    element("p", "", note.message))));
}

function show() {
  $("call").replaceChildren(callText(current));
  $("detail").textContent = current.detail;
  showNotes(current);
  fitPicture();
  showPicture(current, film);
  showSource(current);
  showStacks(current);
  showPosition(current);
  tree.show(current);
}

function goTo(index) {
  current = steps[Math.max(0, Math.min(steps.length - 1, index))];
  show();
}

/** A move of the reader's, which stops play and goes in the address, so that a step can be linked to. */
function jumpTo(index) {
  play(false);
  goTo(index);
  // Browsers refuse changes of address that come too fast.
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => history.replaceState(null, "", `#${current.index}`), 300);
}

function play(isOn) {
  clearInterval(player);
  $("play").setAttribute("aria-pressed", isOn);
  player = isOn ? setInterval(advance, PLAY_INTERVAL) : null;
  if (isOn && current === steps.at(-1)) goTo(0);
}

/** Passes over calls that only set state. */
function advance() {
  goTo(steps.slice(following()).find((step) => step.kind !== "state").index);
  if (current === steps.at(-1)) play(false);
}

const following = () => (tree.passesOver(current) ? current.last : current.index + 1);
const preceding = () => (tree.current === current ? current.index - 1 : tree.current.index);
const nextWhere = (test) => steps.find((step) => step.index > current.index && test(step));
const previousWhere = (test) => steps.findLast((step) => step.index < current.index && test(step));
const hasNotes = (step) => step.notes.length > 0;
const goToNote = () => jumpTo((nextWhere(hasNotes) ?? steps.find(hasNotes) ?? current).index);

const KEYS = {
  ArrowRight: ({ shiftKey }) => jumpTo(shiftKey ? nextWhere(isDraw)?.index ?? Infinity : following()),
  ArrowLeft: ({ shiftKey }) => jumpTo(shiftKey ? previousWhere(isDraw)?.index ?? 0 : preceding()),
  ArrowDown: () => jumpTo(nextWhere((step) => step.index > current.last && !tree.foldOver(step))?.index ?? Infinity),
  ArrowUp: () => jumpTo(previousWhere((step) => step.depth <= current.depth && !tree.foldOver(step))?.index ?? 0),
  Home: () => jumpTo(0),
  End: () => jumpTo(Infinity),
  Enter: () => hasChildren(tree.current) && tree.toggle(tree.current),
  " ": () => play(!player),
  w: goToNote,
  a: () => $("show-axes").click(),
  f: () => $("show-ghost").click(),
};

addEventListener("keydown", (event) => {
  const action = KEYS[event.key.length === 1 ? event.key.toLowerCase() : event.key];
  const pressesControl = [" ", "Enter"].includes(event.key) && event.target.matches?.("button, summary, [type=checkbox]");
  if (!action || pressesControl || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action(event);
});
// A control that the mouse pressed gives up the focus, or Space would press it again.
addEventListener("click", (event) => event.detail && setTimeout(() => document.activeElement.blur()));

$("back").onclick = () => jumpTo(preceding());
$("forward").onclick = () => jumpTo(following());
$("play").onclick = () => play(!player);
$("next-note").onclick = goToNote;
$("slider").oninput = () => jumpTo(stepAt(Number($("slider").value)));
$("show-axes").onchange = $("show-ghost").onchange = show;
onhashchange = () => goTo(/^#\d/.test(location.hash) ? Number.parseInt(location.hash.slice(1)) : openingStep().index);
onresize = matchMedia("(prefers-color-scheme: dark)").onchange = () => {
  drawTimeline();
  show();
};

document.title = `${data.program} · glstack trace`;
$("position").style.width = `${2 * grouped(steps.length).length + 3}ch`;
$("program").textContent = data.program;
Object.assign($("thinned"), { hidden: !data.thinned.length, textContent: data.thinned.join(" ") });
const tally = ["error", "warning"]
  .map((tone) => [notes.filter((note) => note.tone === tone).length, tone])
  .filter(([count]) => count);
Object.assign($("next-note"), { hidden: !tally.length, textContent: tally.map((pair) => counted(...pair)).join(", ") });
$("next-note").classList.add(tally[0]?.[1] ?? "warning");

drawTimeline();
onhashchange();
const ready = Film.load().then((loaded) => {
  film = loaded;
  show();
});
