/** The page's state, which its address holds. */
const USUAL = {
  module: "hd44780-20x4",
  text: "{icon:heart} dotcell{right:11:12:34}\nCafé 21.5°C Grüße\nCPU {bar:42:12} 42%\nType here, or draw →",
  rom: "", bus: "", color: "", long: "", align: "", cursor: "", markup: "on", heal: "on",
  glyph: "000a0a00110e0000", code: "arduino",
};
const LONGEST_TEXT = 2000;

/** @typedef {typeof USUAL} State */
/** @typedef {keyof State} Key */

/**
 * What the engine does not check itself.
 * @type {Partial<Record<Key, RegExp>>}
 */
const FORMS = {
  module: /./, long: /^(|wrap|marquee)$/, markup: /^(on|off)$/, heal: /^(on|off)$/,
  glyph: /^([01][0-9a-f]){8}$/, code: /^(arduino|c|python|shell)$/,
};

export function usualState() {
  return { ...USUAL };
}

/** @returns {{state: State, problems: string[]}} */
export function readAddress() {
  const state = usualState();
  const problems = [];
  try {
    decodeURIComponent(location.hash);
  } catch (malformed) {
    problems.push("it is cut off or damaged");
  }
  for (const [name, value] of new URLSearchParams(location.hash.slice(1))) {
    const key = /** @type {Key} */ (name);
    if (!Object.keys(USUAL).includes(name))
      problems.push(`there is no setting '${name.slice(0, 40)}'; choose from ${Object.keys(USUAL).join(", ")}`);
    else if (!(FORMS[key] || /^/).test(value))
      problems.push(`${name} cannot be '${value.slice(0, 40)}'`);
    else
      state[key] = value.slice(0, LONGEST_TEXT);
    if (value.length > LONGEST_TEXT) problems.push(`only ${LONGEST_TEXT} characters are kept`);
  }
  return { state, problems: problems.slice(0, 3) };
}

/** @param {State} state */
export function addressOf(state) {
  const differing = Object.entries(state)
    .filter(([key, value]) => key === "module" || key === "text" || value !== USUAL[/** @type {Key} */ (key)]);
  return `${location.href.split("#")[0]}#${differing.map(([key, value]) => `${key}=${encode(value)}`).join("&")}`;
}

/**
 * encodeURIComponent() would throw on half an emoji.
 * @param {string} value
 */
function encode(value) {
  return new URLSearchParams({ value }).toString().slice("value=".length).replace(/\+/g, "%20");
}
