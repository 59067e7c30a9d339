// The live view. It shows the parts that LiveView sends, and sends back what the user does.

/** @typedef {{name: string, value: number, own: number, isWhole: boolean}} Slider */
/** @typedef {{message: string, stale: boolean, states: string[], progress: number | null}} Status */
/** @typedef {{isLog: boolean, isMap: boolean, corners: number[], points: [number, number, string][]}} Values */
/** @typedef {{type: string, id: string, value: never, name: string, content: string, dark: boolean}} Message */
/** @typedef {{postMessage(message: object): void}} VsCode */

const host = /** @type {{acquireVsCodeApi?: () => VsCode, epigraphSend?: (json: string) => void}} */ (window);
const vscode = host.acquireVsCodeApi?.();
const isServed = !vscode && location.protocol === "http:";
let posted = Promise.resolve();
/** @type {Record<string, number>} */
let criticals = {};
/** @type {Status} */
let current = { message: "", stale: false, states: [], progress: null };

/** @param {object} message */
function send(message) {
  const body = JSON.stringify(message);
  if (vscode) vscode.postMessage(message);
  // One after another, or an earlier value of a slider could arrive last.
  else if (isServed) posted = posted.then(() => fetch("send", { method: "POST", body }).then(() => {}, disconnected));
  else host.epigraphSend?.(body);
}

function disconnected() {
  showStatus({ ...current, stale: true, progress: null, message: "Out of date: epigraph watch has ended." });
}

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {Element} parent
 * @param {T} tag
 * @param {Partial<HTMLElementTagNameMap[T]>} properties
 */
function add(parent, tag, properties) {
  const child = document.createElement(tag);
  Object.assign(/** @type {object} */ (child), /** @type {object} */ (properties));
  return parent.appendChild(child);
}

/** @param {number} value */
function brief(value) {
  return String(Number(value.toPrecision(5)));
}

/** @param {Slider} slider */
function addSlider({ name }) {
  const row = add(byId("sliders"), "div", { className: "slider" });
  row.dataset.name = name;
  add(row, "label", { textContent: name });
  const track = add(row, "div", { className: "track" });
  const range = add(track, "input", { type: "range", ariaLabel: name });
  add(track, "span", { className: "critical" });
  const number = add(row, "input", { type: "number", step: "any", ariaLabel: `value of ${name}` });
  range.oninput = () => {
    number.value = range.value;
    send({ type: "set", name, value: range.valueAsNumber });
  };
  number.onchange = () => number.value !== "" && send({ type: "set", name, value: number.valueAsNumber });
  add(row, "button", { textContent: "Write", title: "Put this value in the file" }).onclick = () =>
    send({ type: "write", name });
}

/** @param {Slider[]} sliders */
function showSliders(sliders) {
  const rows = () => [...byId("sliders").querySelectorAll("div.slider")];
  const names = rows().map((row) => row.getAttribute("data-name"));
  if (String(names) !== String(sliders.map(({ name }) => name))) {
    byId("sliders").replaceChildren();
    sliders.forEach(addSlider);
  }
  rows().forEach((row, k) => {
    const { value, own, isWhole } = sliders[k];
    const [range, number] = row.querySelectorAll("input");
    /** @type {HTMLButtonElement} */ (row.lastChild).disabled = value === own;
    if (range.matches(":active")) return;
    const reach = Math.max(3 * Math.abs(own), Math.abs(value)) || 1;
    range.step = String(isWhole ? 1 : Number(`1e${Math.floor(Math.log10(reach)) - 3}`));
    range.min = Math.min(own, value) < 0 ? String(-Math.ceil(reach)) : "0";
    range.max = String(reach);
    range.value = String(value);
    number.value = String(Number(value.toPrecision(12)));
  });
  byId("reset").hidden = sliders.every(({ value, own }) => value === own);
  showCriticals();
}

function showCriticals() {
  for (const row of byId("sliders").querySelectorAll("div.slider")) {
    const [range] = row.querySelectorAll("input");
    const [mark] = row.querySelectorAll("span");
    const critical = criticals[row.getAttribute("data-name") ?? ""];
    mark.hidden = typeof critical !== "number";
    if (mark.hidden) continue;
    const part = (critical - Number(range.min)) / (Number(range.max) - Number(range.min));
    mark.textContent = `${part > 1 ? "\u25B6" : part < 0 ? "\u25C0" : "\u25B2"} critical ${brief(critical)}`;
    // The thumb is 16 pixels wide, and its middle never reaches the ends.
    mark.style.left = part > 1 ? "60%" : `calc(8px + (100% - 16px) * ${Math.max(0, part)})`;
  }
}

/** @param {Status} next */
function showStatus(next) {
  current = next;
  byId("message").textContent = next.message;
  byId("head").classList.toggle("stale", next.stale);
  [...byId("results").children].forEach((section, k) => {
    section.classList.toggle("stale", next.stale || next.states[k] !== "fresh");
    if (k >= next.states.length) section.remove();
  });
  byId("run").hidden = next.progress !== null || !next.states.includes("waiting");
  byId("running").hidden = next.progress === null;
  const bar = /** @type {HTMLProgressElement} */ (byId("progress"));
  if (next.progress) bar.value = next.progress;
  else bar.removeAttribute("value");
}

/**
 * The markup is the product's own, with users' names escaped.
 * @param {number} index
 * @param {string} markup
 */
function showResult(index, markup) {
  while (byId("results").children.length <= index) add(byId("results"), "section", {});
  const section = byId("results").children[index];
  section.innerHTML = markup;
  section.querySelectorAll("figure").forEach((figure, number) => {
    for (const format of ["svg", "csv"]) {
      figure.lastElementChild?.append(" ");
      add(figure.lastElementChild ?? figure, "button", { textContent: format.toUpperCase(), title: "Save" }).onclick =
        () => send({ type: "save", result: index, figure: number, format });
    }
    /** @type {Values | undefined} */
    let values;
    figure.onmousemove = (event) => {
      values ??= JSON.parse(figure.dataset.values ?? "");
      if (values) showNearest(figure, values, event);
    };
    figure.onmouseleave = () => {
      byId("tip").hidden = true;
    };
  });
}

/**
 * Two unseen points in the figure tell where on the screen its values lie.
 * @param {Element} figure
 * @param {Values} values
 * @param {MouseEvent} event
 */
function showNearest(figure, { corners, points, isLog, isMap }, event) {
  const [low, high] = [...figure.querySelectorAll('circle[fill="#010203"]')].map((mark) => {
    const box = mark.getBoundingClientRect();
    return [box.left + box.width / 2, box.top + box.height / 2];
  });
  if (!high) return;
  /** @type {(value: number, axis: number) => number} */
  const onScreen = (value, axis) => {
    const [at, from, to] = [value, corners[axis], corners[axis + 2]].map((x) => (isLog && !axis ? Math.log(x) : x));
    return low[axis] + (to === from ? 0 : ((at - from) / (to - from)) * (high[axis] - low[axis]));
  };
  const gaps = points.map(([x, y]) => Math.hypot(onScreen(x, 0) - event.clientX, onScreen(y, 1) - event.clientY));
  const nearest = points[gaps.indexOf(gaps.reduce((a, b) => Math.min(a, b)))];
  const together = isMap ? [nearest] : points.filter(([x]) => x === nearest[0]);
  const shown = together.flatMap(([, , text]) => text.split("\n"));
  const tip = byId("tip");
  tip.textContent = [...new Set(shown)].slice(0, 25).join("\n");
  tip.hidden = false;
  tip.style.left = `${Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 20)}px`;
  tip.style.top = `${Math.min(event.clientY + 14, innerHeight - tip.offsetHeight)}px`;
}

/** @param {{names: string[], chosen: string}} models */
function showModels({ names, chosen }) {
  const list = /** @type {HTMLSelectElement} */ (byId("models"));
  list.replaceChildren(...names.map((name) => new Option(name, name, false, name === chosen)));
  list.hidden = names.length < 2;
  list.onchange = () => send({ type: "model", name: list.value });
}

/** @param {boolean} dark */
function showTheme(dark) {
  document.body.classList.toggle("dark", dark);
  document.body.classList.toggle("light", !dark);
}

/** @param {Message} message */
function receive({ type, id, value, name, content, dark }) {
  if (type === "theme") showTheme(dark);
  else if (type === "file") {
    const href = URL.createObjectURL(new Blob([content]));
    Object.assign(document.createElement("a"), { href, download: name }).click();
  } else if (type !== "part") return;
  else if (id === "head") byId("head").innerHTML = value;
  else if (id === "models") showModels(value);
  else if (id === "sliders") showSliders(value);
  else if (id === "status") showStatus(value);
  else if (id === "criticals") {
    criticals = value;
    showCriticals();
  } else showResult(Number(id), value);
}

for (const type of ["run", "cancel", "reset"]) byId(type).onclick = () => send({ type });
byId("head").onclick = (event) => {
  const part = /** @type {Element} */ (event.target).closest("[data-part]")?.getAttribute("data-part");
  if (part) send({ type: "reveal", part });
};

if (isServed) {
  const events = new EventSource("events");
  events.onmessage = (event) => receive(JSON.parse(event.data));
  events.onopen = () => send({ type: "ready" });
  events.onerror = disconnected;
} else {
  Object.assign(window, { epigraphReceive: receive });
  if (vscode) addEventListener("message", (event) => receive(event.data));
  send({ type: "ready" });
}
