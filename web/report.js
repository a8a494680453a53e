import { part, setText } from "./dom.js";

/**
 * @param {string} tag
 * @param {string} text
 * @param {string} [title]
 */
function withText(tag, text, title = "") {
  return Object.assign(document.createElement(tag), { textContent: text, title });
}

/** @param {import("./engine.js").Cell} cell */
function chipFor({ text, shown, code, source }) {
  if (source === "stand-in") return withText("span", `${text} as ${shown}`);
  return withText("span", text, source === "slot" ? `slot ${code}` : `0x${code.toString(16).toUpperCase()}`);
}

/**
 * Puts into words what the glass shows, and how.
 * @param {import("./engine.js").Look} look
 * @param {number} slots
 */
export function showReport(look, slots) {
  setText("rows", look.isOn ? look.rows.join("\n") : "The display is off.");
  setText("notice", look.notice.replace(/\|/g, ", "));
  setText("slots", `${look.usedSlots} of ${slots}`);
  for (const source of ["rom", "slot", "stand-in"]) {
    const distinct = new Map(look.cells.filter((cell) => cell.source === source).map((cell) => [cell.text, cell]));
    part(`from-${source}`, HTMLElement).replaceChildren(...[...distinct.values()].map(chipFor));
  }
  setText("violation-count", String(look.violations.length));
  part("violation-list", HTMLElement).replaceChildren(...look.violations.map(({ rule, count, message }) =>
    withText("li", `${rule} (${count}×): ${message}`)));
}

/**
 * It follows the newest line, unless the reader has scrolled back.
 * @param {() => string} read
 */
export function showLog(read) {
  const log = part("log", HTMLElement);
  if (!part("logging", HTMLDetailsElement).open || log.scrollTop + log.clientHeight < log.scrollHeight - 30) return;
  setText("log", read());
  log.scrollTop = log.scrollHeight;
}
