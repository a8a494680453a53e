/**
 * Makes a grid of buttons one stop for Tab, within which the arrow keys move.
 * @param {HTMLElement} grid
 * @param {number} cols
 */
export function steerByArrows(grid, cols) {
  /** @type {Record<string, number>} */
  const steps = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -cols, ArrowDown: cols };
  const buttons = () => [...grid.querySelectorAll("button")];
  grid.addEventListener("focusin", (event) => {
    buttons().forEach((button) => { button.tabIndex = button === event.target ? 0 : -1; });
  });
  grid.addEventListener("keydown", (event) => {
    if (!(event.key in steps)) return;
    const next = buttons()[buttons().findIndex((button) => button === event.target) + steps[event.key]];
    if (next) next.focus();
    event.preventDefault();
  });
}

/**
 * @param {string} label
 * @param {boolean} isFirst
 */
export function gridButton(label, isFirst) {
  const button = Object.assign(document.createElement("button"), { type: "button", tabIndex: isFirst ? 0 : -1 });
  button.setAttribute("aria-label", label);
  return button;
}
