/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
export function part(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page lacks #${id}`);
  return found;
}

/**
 * Text that is already there is left alone, so that a selection in it lasts.
 * @param {string} id
 * @param {string} text
 */
export function setText(id, text) {
  const element = part(id, HTMLElement);
  if (element.textContent !== text) element.textContent = text;
}

/**
 * @param {string} key of their data attribute
 * @returns {[HTMLButtonElement, string][]}
 */
export function buttonsWith(key) {
  return [...document.querySelectorAll("button")].filter((button) => key in button.dataset)
    .map((button) => [button, button.dataset[key] || ""]);
}

/**
 * @param {string} id
 * @param {() => void} action
 */
export function onClick(id, action) {
  part(id, HTMLButtonElement).addEventListener("click", action);
}

/**
 * @param {string} id of the button, which says for a moment how it went
 * @param {() => string} text
 */
export function copyOnClick(id, text) {
  const label = part(id, HTMLButtonElement).textContent || "";
  onClick(id, async () => {
    try {
      await navigator.clipboard.writeText(text());
      setText(id, "Copied");
    } catch (refused) {
      setText(id, "The browser would not copy");
    }
    setTimeout(() => setText(id, label), 1500);
  });
}
