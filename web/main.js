import { addressOf, readAddress, usualState } from "./address.js";
import { showChart } from "./chart.js";
import { buttonsWith, copyOnClick, onClick, part, setText } from "./dom.js";
import { Engine } from "./engine.js";
import { glyphEditor, glyphMarkup } from "./glyph.js";
import { steerByArrows } from "./grid.js";
import { showLog, showReport } from "./report.js";

/** @typedef {import("./address.js").State} State */

const TICK_MS = 40;
const LARGEST_CAPTURE_MB = 200;
const SELECTS = /** @type {const} */ (["module", "rom", "bus", "long", "align", "cursor"]);
const canvas = part("glass", HTMLCanvasElement);
const textBox = part("text", HTMLTextAreaElement);
const captureEnd = part("capture-end", HTMLInputElement);
const showGlyph = glyphEditor((glyph) => change({
  glyph, text: state.text.split(glyphMarkup(state.glyph)).join(glyphMarkup(glyph)),
}));

/** @type {Engine} */
let engine;
/** @type {import("./engine.js").Module} */
let current;
/** @type {{bytes: Uint8Array, module: string, rom: string, seconds: number} | null} */
let capture = null;
let state = usualState();
/** @type {string[]} */
let eightWireRoms = [];
let lastLook = "";
let addressTimer = 0;

/** @param {string} text */
function tell(text) {
  setText("message", text);
  part("message", HTMLElement).hidden = !text;
}

/**
 * @param {State} wanted
 * @returns {string} the problem, if there is one
 */
function open({ module, rom, bus, color, long, align, cursor, markup, heal }) {
  engine.set({
    module, rom, color, align, cursor, markup, heal, bus: eightWireRoms.includes(rom) ? "parallel8" : bus,
    wrap: String(long === "wrap"), marquee: String(long === "marquee"), pins: "", seconds: "",
  });
  return engine.text("open");
}

/**
 * Opens as much of the state as the engine takes.
 * @returns {string[]} what it did not
 */
function openLeniently() {
  const wanted = state;
  /** @type {string[]} */
  const problems = [];
  state = usualState();
  for (const [key, value] of Object.entries(wanted)) {
    const problem = open({ ...state, [key]: value });
    if (problem) problems.push(problem);
    else state = { ...state, [key]: value };
  }
  open(state);
  return problems;
}

/**
 * @param {string} id
 * @param {[string, string][]} choices each with its label and value
 */
function offer(id, choices) {
  const select = part(id, HTMLSelectElement);
  select.replaceChildren(...choices.map(([label, value]) => new Option(label, value)));
  select.disabled = choices.length < 2;
}

function showModule() {
  current = engine.module();
  offer("rom", (current.roms || "its own").split("|").map((rom, index) => [rom, index ? rom : ""]));
  const buses = current.buses.filter(({ name }) => name === "parallel8" || !eightWireRoms.includes(state.rom));
  offer("bus", buses.map(({ name, description }, index) => [description, index ? name : ""]));
  const shown = capture ? { ...state, module: current.name, rom: capture.rom } : state;
  const modules = part("module", HTMLSelectElement);
  const names = [...modules.options].map((option) => option.value);
  if (!names.includes(shown.module) && !names.includes(current.name)) modules.add(new Option(current.name));
  for (const key of SELECTS) {
    const select = part(key, HTMLSelectElement);
    select.value = shown[key];
    if (select.selectedIndex < 0) select.value = key === "module" ? current.name : "";
  }
  showChart(current.chart, (text) => insert(state.markup === "on" ? text.replace(/[{}]/, "$&$&") : text));
}

/** @param {boolean} anyway */
function showGlass(anyway) {
  engine.paint(canvas, anyway);
  const look = engine.text("look");
  if (anyway || look !== lastLook) showReport(JSON.parse(look), current.slots);
  lastLook = look;
  showLog(() => engine.text("log"));
}

function showControls() {
  if (textBox.value !== state.text) textBox.value = state.text;
  part("markup", HTMLInputElement).checked = state.markup === "on";
  part("heal", HTMLInputElement).checked = state.heal === "on";
  if (/^[0-9a-f]{6}$/.test(state.color)) part("color", HTMLInputElement).value = `#${state.color}`;
  for (const [key, chosen] of [["color", state.color], ["language", state.code]])
    buttonsWith(key).forEach(([button, value]) => button.setAttribute("aria-pressed", String(value === chosen)));
  showGlyph(state.glyph);
  setText("code", engine.text("code", state.code));
  document.body.classList.toggle("replaying", Boolean(capture));
  part("capture", HTMLElement).hidden = !capture;
}

/** @param {boolean} isNew whether the module has been opened anew */
function showAll(isNew) {
  if (!capture) engine.call("show", state.text.normalize());
  if (isNew) showModule();
  showGlass(isNew);
  showControls();
}

/** @param {Partial<State>} changes */
function change(changes) {
  const reopens = Object.keys(changes).some((key) => !["text", "glyph", "code", "heal"].includes(key));
  state = { ...state, ...changes };
  tell("");
  if (capture) return replay();
  if (reopens) openLeniently(); // another module may lack the ROM or the wiring
  if (changes.heal) engine.call("heal", Number(changes.heal === "on"));
  showAll(reopens);
  clearTimeout(addressTimer); // browsers limit how often it may change
  addressTimer = setTimeout(() => history.replaceState(null, "", addressOf(state)), 150);
}

/**
 * @param {string} text
 * @param {Partial<State>} [more]
 */
function insert(text, more = {}) {
  if (textBox.value.length + text.length > textBox.maxLength) return tell(`The text is full, at ${textBox.maxLength} characters.`);
  textBox.setRangeText(text, textBox.selectionStart, textBox.selectionEnd, "end");
  change({ text: textBox.value, ...more });
}

/** @param {string} markup */
function insertMarkup(markup) {
  insert(markup, state.markup === "on" ? {} : { markup: "on" });
}

function followAddress() {
  const address = readAddress();
  clearTimeout(addressTimer);
  capture = null;
  state = address.state;
  const problems = [...address.problems, ...openLeniently()];
  tell(problems.length ? `Part of this link was left out: ${problems.join(". ")}.` : "");
  showAll(true);
  const firstRowEnd = (`${textBox.value}\n`).indexOf("\n");
  textBox.setSelectionRange(firstRowEnd, firstRowEnd);
}

function replay() {
  if (!capture) return;
  const isWhole = captureEnd.value === captureEnd.max;
  const seconds = capture.seconds * Number(captureEnd.value) / Number(captureEnd.max);
  engine.set({
    module: capture.module, rom: capture.rom, color: state.color, bus: "", pins: part("pins", HTMLInputElement).value,
    seconds: isWhole ? "" : seconds.toFixed(9),
  });
  const problem = engine.text("replay", capture.bytes, capture.bytes.length);
  if (problem) open(state);
  else if (isWhole) capture.seconds = engine.call("seconds");
  tell(problem && `That capture cannot be replayed: ${problem}.`);
  setText("capture-time", `${((isWhole ? capture.seconds : seconds) * 1000).toFixed(1)} ms`);
  showAll(true);
}

/** @param {FileList | null} files */
async function openCapture(files) {
  const file = files && files[0];
  if (!file) return;
  if (file.size > LARGEST_CAPTURE_MB * 1e6) return tell(`That file is over ${LARGEST_CAPTURE_MB} MB; use dotcell replay for it.`);
  capture = { bytes: new Uint8Array(await file.arrayBuffer()), module: "", rom: "", seconds: 0 };
  captureEnd.value = captureEnd.max;
  part("pins", HTMLInputElement).value = part("file", HTMLInputElement).value = "";
  setText("capture-name", file.name);
  replay();
  scrollTo(0, 0);
}

function savePicture() {
  Object.assign(document.createElement("a"), { href: canvas.toDataURL("image/png"), download: `${current.name}.png` }).click();
}

function wireEditor() {
  const catalog = engine.catalog();
  setText("version", catalog.version);
  eightWireRoms = catalog.families.flatMap((family) => family.eightWireRoms.split("|")).filter(Boolean);
  offer("icon", catalog.icons.map((name) => [name, name]));
  for (const { description, names } of catalog.families) {
    const group = Object.assign(document.createElement("optgroup"), { label: description.split(";")[0] });
    group.append(...names.map((name) => new Option(name)));
    part("module", HTMLSelectElement).append(group);
  }
  for (const key of SELECTS) {
    const select = part(key, HTMLSelectElement);
    select.addEventListener("change", () => {
      if (!capture) return change({ [key]: select.value });
      Object.assign(capture, { rom: "", [key]: select.value });
      replay();
    });
  }
  for (const key of ["markup", "heal"]) {
    const box = part(key, HTMLInputElement);
    box.addEventListener("change", () => change({ [key]: box.checked ? "on" : "off" }));
  }
  for (const [button, color] of buttonsWith("color")) {
    if (color) button.style.background = `#${color}`;
    button.addEventListener("click", () => change({ color }));
  }
  part("color", HTMLInputElement).addEventListener("change", () => change({ color: part("color", HTMLInputElement).value.slice(1) }));
  textBox.addEventListener("input", () => change({ text: textBox.value }));
  buttonsWith("markup").forEach(([button, markup]) => button.addEventListener("click", () => insertMarkup(markup)));
  onClick("add-icon", () => insertMarkup(`{icon:${part("icon", HTMLSelectElement).value}}`));
  onClick("use-glyph", () => insertMarkup(glyphMarkup(state.glyph)));
  onClick("new-glyph", () => change({ glyph: "0".repeat(16) }));
  steerByArrows(part("chart", HTMLElement), 16);
}

function wireTools() {
  buttonsWith("language").forEach(([button, code]) => button.addEventListener("click", () => change({ code })));
  buttonsWith("fault").forEach(([button, kind]) => button.addEventListener("click", () => {
    engine.call("inject", kind);
    showGlass(false);
  }));
  onClick("save", savePicture);
  copyOnClick("copy", () => engine.text("code", state.code));
  copyOnClick("share", () => addressOf(state));
  part("file", HTMLInputElement).addEventListener("change", () => openCapture(part("file", HTMLInputElement).files));
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer || !event.dataTransfer.files.length) return;
    event.preventDefault();
    openCapture(event.dataTransfer.files);
  });
  [captureEnd, part("pins", HTMLInputElement)].forEach((input) => input.addEventListener("change", replay));
  onClick("close-capture", () => {
    capture = null;
    change({ module: state.module });
    textBox.focus();
  });
  addEventListener("hashchange", followAddress);
}

Engine.load(part("engine", HTMLScriptElement).text).then((loaded) => {
  engine = loaded;
  wireEditor();
  wireTools();
  followAddress();
  let before = performance.now();
  setInterval(() => {
    const now = performance.now();
    engine.call("advance", Math.min(now - before, 1000));
    before = now;
    if (!document.hidden) showGlass(false);
  }, TICK_MS);
}).catch((error) => tell(`The playground could not start: ${error}`));
