// <glstack-demo src="folder/">: runs a program that `glstack web` built. docs/web.md says how to use it.
// The classes Page, Share and Pane are what the crate's Rust calls.

const STYLE = `
:host { display: block; font: 13px/1.4 system-ui, sans-serif; }
:host([hidden]), [hidden] { display: none !important; }
.panes:empty { min-height: 300px; }
.pane { width: fit-content; max-width: 100%; }
.frame { max-width: 100%; overflow: hidden; background: #000; }
.frame.resizable { resize: both; min-width: 40px; min-height: 40px; }
.frame[popover], .frame:fullscreen { width: 100% !important; height: 100% !important; padding: 0; border: 0; resize: none; }
canvas { display: block; width: 100%; height: 100%; touch-action: none; outline: none; -webkit-touch-callout: none; }
.frame:focus-within { outline: 2px solid #7aa2ff; }
.bar { display: flex; align-items: center; gap: 6px; margin: 5px 0 8px; contain: inline-size; }
.bar span { flex: 1; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; opacity: .7; }
button { padding: 1px 9px; border: 1px solid #8885; border-radius: 5px; background: none; color: inherit; font: inherit; cursor: pointer; }
.log { max-height: 16em; overflow: auto; contain: inline-size; }
.log > * { display: block; margin: 0 0 4px; padding: 4px 8px; border-left: 3px solid #d9a33c; background: #8881;
  color: inherit; font: 12px/1.4 ui-monospace, monospace; white-space: pre-wrap; overflow-wrap: anywhere; }
.log > .error { border-color: #e5505f; }
.log > .note { border-color: #7aa2ff; }`;

/** The most lines that are kept under a canvas. */
const MAX_LOG = 200;
const PIXELS_A_NOTCH = 100;
/** A finger that rests this long is the right button, which opens menus. */
const LONG_PRESS = 600;
/** Thrown to get out of `main`, which a page cannot leave waiting. */
const RUNNING = Symbol("running");
const NO_SYSTEM = "\nA web page has no std::time, sleep, threads or std::fs. Use gl.elapsed_seconds(), idle or timer_func, and include_str!.";
const ENDED = "The program has ended.";

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** The context that all programs on the page draw with, and the share that used it last. */
let shared = null;

class Share {
  constructor() {
    if (!shared || shared.gl.isContextLost()) {
      const gl = make("canvas").getContext("webgl2", { alpha: false, antialias: false, depth: false });
      shared = gl && { gl, owner: null };
    }
    this.shared = shared;
  }
  get gl() { return this.shared.gl; }
  isLost() { return this.gl.isContextLost(); }
  claim() {
    const wasOthers = this.shared.owner !== this;
    this.shared.owner = this;
    return wasOthers;
  }
}

/** One of a program's top-level windows. */
class Pane {
  constructor(page, title, size, isResizable) {
    Object.assign(this, { page, number: page.opened++, isInSight: true, wheel: 0, buttons: 0, modifiers: 0 });
    this.canvas = make("canvas", { tabIndex: 0, role: "application", ariaLabel: title });
    this.frame = make("div", { className: isResizable ? "frame resizable" : "frame" }, this.canvas);
    this.caption = make("span", {}, title);
    // Browsers keep some of the tools' keys for themselves, and a phone has none.
    const tool = (label, key) => make("button", { onclick: () => this.strike(key) }, label);
    const bar = make("div", { className: "bar", part: "bar" }, this.caption, tool("Inspect", "i"), tool("Trace", "t"), tool("Picture", "s"));
    this.element = make("div", { className: "pane" }, this.frame, bar);
    page.demo.panes.append(this.element);
    this.resize(...(this.number === 0 ? page.demo.size(size) : size));
    this.listen();
    this.observers = [
      new ResizeObserver(() => this.measure()),
      new IntersectionObserver(entries => { this.isInSight = entries.at(-1).isIntersecting; this.report(); }),
    ];
    this.observers.forEach(observer => observer.observe(this.canvas));
    // In an iframe, that would take the keys from the page around it.
    if (this.number === 0 && page.demo.hasAttribute("autofocus") && window === top) this.canvas.focus({ preventScroll: true });
  }

  get isSeen() { return this.isInSight && !document.hidden; }
  get isFullScreen() { return this.frame.matches(":fullscreen"); }
  get isInspecting() { return this.frame.hasAttribute("popover"); }
  room(axis) { return [innerWidth, innerHeight][axis] * devicePixelRatio; }

  resize(width, height) {
    if (this.isInspecting) return;
    this.size = [width, height];
    Object.assign(this.frame.style, { width: `${width}px`, height: "", aspectRatio: `${width} / ${height}` });
    this.measure();
  }

  /** A page that is too narrow, or is scaled, shows the same picture, since a program's layout seldom bears narrowing. */
  measure() {
    const { style } = this.frame, { clientWidth, clientHeight } = this.canvas;
    const isFree = this.isInspecting || this.isFullScreen || style.height || !clientWidth;
    const size = isFree ? [clientWidth, clientHeight] : this.size;
    this.scale = Math.max(1, devicePixelRatio * (isFree ? 1 : this.canvas.getBoundingClientRect().width / size[0]));
    [this.width, this.height] = size.map(side => Math.round(side * this.scale));
    this.report();
  }

  report() { this.tell("changed", +this.isSeen); }

  set(property, value) {
    if (property === "title") this.caption.textContent = this.canvas.ariaLabel = value;
    if (property === "cursor") this.canvas.style.cursor = value;
    if (property === "shown") this.element.hidden = !value;
    // A popover covers the page, whatever the demo is inside.
    if (property === "inspecting") this.frame.popover = value ? "manual" : null;
    if (property === "inspecting" && value) this.frame.showPopover();
    if (property === "fullScreen" && value !== this.isFullScreen) {
      const refused = () => this.page.say("glstack: a web page may fill the screen only just after a key or a click.");
      (value ? this.frame.requestFullscreen?.() : document.exitFullscreen())?.catch(refused);
    }
    if (property === "inspecting" || property === "shown") this.measure();
  }

  prepare() {
    const canvas = this.page.gl.canvas;
    if (canvas.width < this.width) canvas.width = this.width;
    if (canvas.height < this.height) canvas.height = this.height;
  }

  present() {
    const { canvas, width, height } = this, drawn = this.page.gl.canvas;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    canvas.getContext("2d", { alpha: false }).drawImage(drawn, 0, drawn.height - height, width, height, 0, 0, width, height);
  }

  /** When the whole program has ended, its last picture stays. */
  close() {
    this.observers.forEach(observer => observer.disconnect());
    this.frame.popover = null;
    if (this.isFullScreen) document.exitFullscreen();
    this.page.panes.delete(this);
    queueMicrotask(() => this.page.isRunning && this.element.remove());
  }

  tell(name, x = 0, y = 0, code = "", key = "") { this.page.tell(this.number, name, code, key, x, y); }

  setModifiers(modifiers) {
    if (modifiers !== this.modifiers) this.tell("modifiers", this.modifiers = modifiers);
  }

  strike(key) {
    this.canvas.focus({ preventScroll: true });
    this.setModifiers(3);
    for (const name of ["keydown", "keyup"]) this.tell(name, 0, 0, "tool", key);
    this.setModifiers(0);
    // The pointer was on the button, so the keys are the inspector's.
    if (key === "i") this.tell("move", 0, 0);
  }

  listen() {
    const on = (name, handle) => this.canvas.addEventListener(name, event => {
      // AltGr comes as Control and Alt, and only chooses a character.
      const isPlain = !event.getModifierState?.("AltGraph");
      this.setModifiers(event.shiftKey | (event.ctrlKey && isPlain) << 1 | (event.altKey && isPlain) << 2);
      handle(event);
    }, { passive: false });
    on("keydown", event => this.key(event));
    on("keyup", event => this.tell("keyup", 0, 0, event.code));
    on("blur", () => this.tell("blur"));
    on("pointerenter", event => event.isPrimary && this.tell("enter"));
    on("pointerleave", event => event.isPrimary && this.tell("leave"));
    for (const name of ["pointerdown", "pointermove", "pointerup", "pointercancel"]) on(name, event => this.point(event));
    on("wheel", event => this.turn(event));
    on("contextmenu", event => event.preventDefault());
  }

  key(event) {
    if (event.metaKey) return;
    const side = ["Shift", "Control", "Alt"].includes(event.key) ? (event.location === 2 ? "R" : "L") : "";
    this.tell("keydown", 0, 0, event.code, event.key.replace(/^Arrow/, "").replace(/^Control$/, "Ctrl") + side);
    // The browser keeps the ways to leave the canvas, to reload and to zoom.
    const isBrowsers = ["Tab", "F5", "F11", "F12"].includes(event.key) || (this.modifiers === 2 && /^[-+=0rl]$/.test(event.key));
    if (isBrowsers) return;
    event.preventDefault();
    event.stopPropagation();
  }

  move(event) {
    const { x, y, width, height } = this.canvas.getBoundingClientRect();
    this.tell("move", (event.clientX - x) / width, (event.clientY - y) / height);
  }

  point(event) {
    if (!event.isPrimary) return;
    if (event.type !== "pointercancel") this.move(event);
    if (event.type === "pointerdown") {
      this.canvas.setPointerCapture(event.pointerId);
      this.canvas.focus({ preventScroll: true });
      const press = () => { this.setButtons(0); this.setButtons(2); this.rest.isLong = true; };
      this.rest = event.pointerType === "touch" ? { at: event, timer: setTimeout(press, LONG_PRESS) } : null;
    }
    const { rest } = this;
    if (rest && (!event.buttons || Math.hypot(event.clientX - rest.at.clientX, event.clientY - rest.at.clientY) > 8)) {
      clearTimeout(rest.timer);
    }
    this.setButtons(rest?.isLong && event.buttons ? 2 : event.buttons);
  }

  /** A second button comes only as a change of these bits. */
  setButtons(buttons) {
    [1, 4, 2].forEach((bit, button) => (buttons ^ this.buttons) & bit && this.tell(buttons & bit ? "down" : "up", button));
    this.buttons = buttons;
  }

  turn(event) {
    // Until the canvas has been clicked, the wheel scrolls the page.
    if (!this.canvas.matches(":focus")) return;
    event.preventDefault();
    this.move(event);
    const notches = -event.deltaY / [PIXELS_A_NOTCH, 3, 1][event.deltaMode];
    this.wheel = notches * this.wheel < 0 ? notches : notches + this.wheel;
    for (; Math.abs(this.wheel) >= 1; this.wheel -= Math.sign(this.wheel)) this.tell("wheel", Math.sign(this.wheel));
  }
}

/** One run of a program. */
class Page {
  constructor(demo, files, root) {
    Object.assign(this, { demo, files, root, panes: new Set(), opened: 0, events: [], isRunning: false });
  }

  share() {
    const share = new Share();
    if (!share.shared) return undefined;
    this.gl = share.gl;
    this.gl.canvas.addEventListener("webglcontextlost", this.onLost ??= () => this.isRunning && this.end("The browser has taken WebGL away from this page.", "error"));
    return share;
  }

  open(title, width, height, isResizable) {
    const pane = new Pane(this, title, [width, height], isResizable);
    this.panes.add(pane);
    return pane;
  }

  /** GLSTACK_STRICT is the attribute `strict`, which is 1 if it has no value. */
  variable(name) { return this.demo.getAttribute(name.replace("GLSTACK_", "").toLowerCase())?.replace(/^$/, "1"); }
  say(text, kind) { this.demo.log(make("pre", { className: kind ?? "" }, text)); }
  panicked(text) { this.panic = text; }
  noteError(text) { this.lastError = text; }

  /** A path as the pack has it: from the crate's folder, with forward slashes. */
  find(path) {
    const steps = [], local = this.root && path.startsWith(this.root) ? path.slice(this.root.length) : path;
    for (const step of local.split(/[\\/]/).filter(step => step && step !== ".")) {
      if (step === ".." && steps.length && steps.at(-1) !== "..") steps.pop(); else steps.push(step);
    }
    return steps.join("/");
  }

  read(path) { return this.files.get(this.find(path)); }
  fileLength(path) { return this.read(path)?.length ?? (this.namesIn(path).length ? -1 : undefined); }

  namesIn(folder) {
    const start = this.find(folder).replace(/.$/, "$&/"), inside = [...this.files.keys()].filter(path => path.startsWith(start));
    return [...new Set(inside.map(path => path.slice(start.length).split("/")[0]))];
  }

  write(path, view) {
    const bytes = view.slice(), name = this.find(path).split("/").at(-1);
    this.files.set(this.find(path), bytes);
    this.demo.log(make("a", { className: "note", download: name, href: URL.createObjectURL(new Blob([bytes])) }, `Download ${name}`));
  }

  run(hear, work) {
    Object.assign(this, { hear, work, isRunning: true });
    this.demo.setAttribute("state", "running");
    this.wake(Infinity, true);
    throw RUNNING;
  }

  /** Events wait for the next turn, so that Rust is never entered twice at once. */
  tell(...event) {
    const last = this.events.at(-1);
    if (event[1] === "changed" && last?.[0] === event[0] && last[1] === "changed") this.events.pop();
    this.events.push(event);
    this.wake(Infinity, true);
  }

  wake(delay, wantsFrame) {
    clearTimeout(this.timer);
    const isSeen = [...this.panes].some(pane => pane.isSeen || pane.element.hidden);
    if (!this.isRunning || !(isSeen || this.events.length)) return;
    // A hidden tab has no frames, and the program must still hear that it is hidden.
    if (this.events.length && document.hidden) delay = 0;
    if (delay < Infinity) this.timer = setTimeout(() => this.turn(false), Math.ceil(delay));
    if (wantsFrame || this.events.length) this.frame ||= requestAnimationFrame(() => { this.frame = 0; this.turn(true); });
  }

  turn(mayDraw) {
    if (!this.isRunning) return;
    this.guard(() => {
      for (const event of this.events.splice(0)) this.hear(...event);
      if (!this.work(mayDraw)) this.end(ENDED, "note");
    });
  }

  /** After a trap, the program's memory is in no state to go on. */
  guard(call) {
    try {
      call();
    } catch (error) {
      if (error === RUNNING) return;
      if (error instanceof RangeError) return this.end("The program's stack has overflowed.", "error");
      const advice = /on this platform|not supported|Unsupported|can't sleep|spawn thread/.test(this.panic) ? NO_SYSTEM : "";
      if (this.panic) return this.end(`The program ${this.panic}${advice}`, "error");
      const isExit = error instanceof WebAssembly.RuntimeError && /unreachable/i.test(error.message);
      this.end(isExit ? "The program has ended, as by process::exit, or has run out of memory." : `The program has stopped: ${error}`, isExit ? "note" : "error");
    }
  }

  end(why, kind) {
    this.stop();
    const again = make("button", { onclick: () => this.demo.start() }, "Run it again");
    this.demo.log(make("pre", { className: kind }, `${why} `, again));
    this.demo.setAttribute("state", kind === "error" ? "failed" : "ended");
  }

  stop() {
    this.isRunning = false;
    [...this.panes].forEach(pane => pane.close());
    this.gl?.canvas.removeEventListener("webglcontextlost", this.onLost);
  }
}

async function fetched(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url}: ${response.status} ${response.statusText}`);
  return response;
}

/** Each run needs glue of its own, which a new URL gives. */
let runs = 0;
/** Modules start one at a time. */
let starting = Promise.resolve();

/** Those that are in the document. */
const demos = new Set();
const measureAll = () => demos.forEach(demo => demo.page?.panes.forEach(pane => pane.measure()));
document.addEventListener("visibilitychange", measureAll);

/** Zooming, or moving to another screen, changes the density of pixels and no size. */
(function watchDensity() {
  measureAll();
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", watchDensity, { once: true });
})();

class Demo extends HTMLElement {
  static observedAttributes = ["src", "width", "height"];

  constructor() {
    super();
    this.panes = make("div", { className: "panes" });
    this.lines = make("div", { className: "log", part: "log", role: "log" });
    this.attachShadow({ mode: "open" }).append(make("style", {}, STYLE), this.panes, this.lines);
    this.sight = new IntersectionObserver(entries => entries.at(-1).isIntersecting && this.start(), { rootMargin: "100px" });
  }

  connectedCallback() {
    this.sight.observe(this);
    demos.add(this);
  }

  disconnectedCallback() {
    this.sight.disconnect();
    demos.delete(this);
    this.removeAttribute("state");
    this.page?.stop();
  }

  attributeChangedCallback(name) {
    if (name === "src") return this.page && this.start();
    const [pane] = this.page?.panes ?? [];
    pane?.resize(...this.size(this.ownSize));
  }

  /** The first window's size: the program's own, unless attributes give another. One alone keeps its shape. */
  size(own) {
    const [width, height] = ["width", "height"].map(name => Math.min(8192, Math.max(0, Number(this.getAttribute(name)))));
    this.ownSize = own;
    return [width || height * own[0] / own[1] || own[0], height || width * own[1] / own[0] || own[1]].map(Math.ceil);
  }

  log(line) {
    this.lines.append(line);
    if (this.lines.children.length > MAX_LOG) this.lines.children[MAX_LOG / 2].remove();
  }

  async start() {
    this.sight.disconnect();
    this.page?.stop();
    this.lines.replaceChildren();
    this.setAttribute("state", "loading");
    const folder = new URL((this.getAttribute("src") ?? ".").replace(/\/?$/, "/"), document.baseURI);
    const page = this.page = new Page(this, new Map(), "");
    try {
      const bytes = async name => (await fetched(new URL(name, folder))).arrayBuffer();
      const [glue, module, index, pack] = await Promise.all([
        import(new URL(`program.js?run=${runs++}`, folder)),
        // Not as a stream, which needs a host that knows the file's type.
        bytes("program_bg.wasm").then(WebAssembly.compile),
        fetched(new URL("files.json", folder)).then(response => response.json()),
        bytes("files.bin"),
      ]);
      if (this.page !== page || !this.isConnected) return;
      page.root = index.root;
      for (const [path, start, length] of index.files) page.files.set(path, new Uint8Array(pack, start, length));
      this.panes.replaceChildren();
      // A large module may be started only asynchronously. Its own first act is to take the page.
      const start = () => { globalThis.glstackPage = page; return glue.default({ module_or_path: module }); };
      const { main } = await (starting = starting.then(start, start));
      if (this.page !== page || !this.isConnected) return;
      page.guard(() => main(0, 0) ? page.end(`Error: ${page.lastError ?? "main has failed"}`, "error") : page.end(ENDED, "note"));
    } catch (error) {
      page.end(`The program cannot be loaded. ${error.message}`, "error");
    }
  }
}

if (!customElements.get("glstack-demo")) customElements.define("glstack-demo", Demo);
