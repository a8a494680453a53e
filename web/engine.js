/**
 * @typedef {{text: string, shown: string, code: number, source: "rom" | "slot" | "stand-in"}} Cell
 * @typedef {{rule: string, count: number, message: string}} Violation
 * @typedef {{rows: string[], isOn: boolean, notice: string, usedSlots: number, cells: Cell[], violations: Violation[]}} Look
 * @typedef {{code: number, text: string, dots: number[]}} Character
 * @typedef {{name: string, description: string}} Bus
 * @typedef {{description: string, eightWireRoms: string, names: string[]}} Family
 * @typedef {{name: string, roms: string, rows: number, slots: number, buses: Bus[], chart: Character[]}} Module
 * @typedef {{version: string, families: Family[], icons: string[]}} Catalog
 */

/** The functions of web/native, with text and bytes carried across. */
export class Engine {
  /** @param {WebAssembly.Instance} instance */
  constructor(instance) {
    this.functions = /** @type {Record<string, (...numbers: number[]) => number>} */ (instance.exports);
    this.memory = /** @type {WebAssembly.Memory} */ (instance.exports.memory);
  }

  /** @param {string} base64 */
  static async load(base64) {
    const notSupported = 58; // the C library names system calls that are never made
    const system = new Proxy({}, { get: () => () => notSupported });
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const engine = new Engine((await WebAssembly.instantiate(bytes, { wasi_snapshot_preview1: system })).instance);
    engine.call("_initialize");
    return engine;
  }

  /**
   * @param {string} name
   * @param {...(number | string | Uint8Array)} values
   */
  call(name, ...values) {
    /** @type {number[]} */
    const borrowed = [];
    const result = this.functions[name](...values.map((value) => {
      if (typeof value === "number") return value;
      const bytes = typeof value === "string" ? new TextEncoder().encode(`${value.replace(/\0/g, "")}\0`) : value;
      const address = this.functions.allocate(bytes.length);
      if (!address) throw new Error("out of memory");
      new Uint8Array(this.memory.buffer).set(bytes, address);
      borrowed.push(address);
      return address;
    }));
    borrowed.forEach((address) => this.functions.release(address));
    return result;
  }

  /**
   * @param {string} name of a function that returns text
   * @param {...(number | string | Uint8Array)} values
   */
  text(name, ...values) {
    const start = this.call(name, ...values);
    const bytes = new Uint8Array(this.memory.buffer);
    return new TextDecoder().decode(bytes.subarray(start, bytes.indexOf(0, start)));
  }

  /** @param {Record<string, string>} options the command's, by their long names */
  set(options) {
    Object.entries(options).forEach(([name, value]) => this.call("set", name, value));
  }

  /** @returns {Module} */
  module() { return JSON.parse(this.text("module")); }

  /** @returns {Catalog} */
  catalog() { return JSON.parse(this.text("catalog")); }

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {boolean} anyway even if the dots are the same
   */
  paint(canvas, anyway) {
    const image = this.call("paint", Number(anyway));
    const context = canvas.getContext("2d");
    if (!image || !context) return;
    const [pixels, width, height] = new Uint32Array(this.memory.buffer, image, 3);
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    context.putImageData(new ImageData(new Uint8ClampedArray(this.memory.buffer, pixels, 4 * width * height), width), 0, 0);
  }
}
