import { part } from "./dom.js";
import { gridButton } from "./grid.js";

const NO_CHARACTER = "▯";

/** @param {number[]} rows */
function pictureOf(rows) {
  const [picture, path] = ["svg", "path"].map((name) => document.createElementNS("http://www.w3.org/2000/svg", name));
  picture.setAttribute("viewBox", "-.5 -1 8 11");
  path.setAttribute("d", rows.flatMap((row, y) =>
    [5, 4, 3, 2, 1, 0].map((bit, x) => (row >> bit & 1 ? `M${x} ${y}h.9v.9h-.9z` : ""))).join(""));
  picture.append(path);
  return picture;
}

/**
 * @param {import("./engine.js").Character[]} characters
 * @param {(text: string) => void} type
 */
export function showChart(characters, type) {
  part("chart", HTMLElement).replaceChildren(...characters.map(({ code, text, dots }) => {
    const canBeTyped = text !== NO_CHARACTER;
    const label = `${canBeTyped ? text : "No Unicode character"}, 0x${code.toString(16).toUpperCase()}`;
    const button = gridButton(label, text === "A" && code < 0x80);
    button.title = label;
    button.append(pictureOf(dots));
    if (canBeTyped) button.addEventListener("click", () => type(text));
    else button.setAttribute("aria-disabled", "true");
    return button;
  }));
}
