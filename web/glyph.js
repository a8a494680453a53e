import { part, setText } from "./dom.js";
import { gridButton, steerByArrows } from "./grid.js";

const GLYPH_COLS = 5;
const GLYPH_ROWS = 8;

/** @param {string} hex two digits for each row */
export function glyphMarkup(hex) {
  return `{glyph:${hex}}`;
}

/**
 * @param {(hex: string) => void} onChange
 * @returns {(hex: string) => void} which shows a glyph in the editor
 */
export function glyphEditor(onChange) {
  const grid = part("dots", HTMLElement);
  const dots = Array.from({ length: GLYPH_COLS * GLYPH_ROWS }, (_, index) =>
    gridButton(`Row ${Math.floor(index / GLYPH_COLS) + 1}, column ${index % GLYPH_COLS + 1}`, !index));
  let rows = [0];
  let ink = true;
  /** @param {number} index */
  const maskOf = (index) => 0x10 >> index % GLYPH_COLS;
  /** @param {number} index */
  const isLit = (index) => Boolean(rows[Math.floor(index / GLYPH_COLS)] & maskOf(index));
  /** @param {Element | EventTarget | null} target */
  const indexOf = (target) => dots.findIndex((dot) => dot === target);

  /** @param {number} index */
  function draw(index) {
    if (index < 0 || isLit(index) === ink) return;
    rows[Math.floor(index / GLYPH_COLS)] ^= maskOf(index);
    onChange(rows.map((row) => row.toString(16).padStart(2, "0")).join(""));
  }

  /** @param {Event} event */
  function begin(event) {
    ink = !isLit(indexOf(event.target));
    draw(indexOf(event.target));
  }

  let isDrawing = false;
  grid.addEventListener("pointerdown", (event) => { isDrawing = true; begin(event); });
  grid.addEventListener("pointermove", (event) => {
    if (isDrawing) draw(indexOf(document.elementFromPoint(event.clientX, event.clientY)));
  });
  ["pointerup", "pointercancel"].forEach((kind) => addEventListener(kind, () => { isDrawing = false; }));
  grid.addEventListener("click", (event) => { if (!event.detail) begin(event); }); // from the keyboard
  grid.append(...dots);
  steerByArrows(grid, GLYPH_COLS);
  return (hex) => {
    rows = Array.from({ length: GLYPH_ROWS }, (_, row) => parseInt(hex.slice(2 * row, 2 * row + 2), 16));
    dots.forEach((dot, index) => dot.setAttribute("aria-pressed", String(isLit(index))));
    setText("glyph-markup", glyphMarkup(hex));
  };
}
