// <shiftline-planner>: the page in a frame. Load it with a plain script tag from the folder that holds index.html.
import { toJson } from "./json.js";

const SITE = /** @type {HTMLScriptElement} */ (document.currentScript).src;

class ShiftlinePlanner extends HTMLElement {
  static observedAttributes = ["src", "readonly"];

  #frame = document.createElement("iframe");
  #isReady = false;
  /** @type {unknown} */
  #scenario;
  /** What the frame is to show: the property's value, the bytes from `src`, or the user's edits. @type {unknown} */
  #latest;
  /** @type {object | undefined} */
  #download;

  constructor() {
    super();
    this.#frame.title = "Shift plan";
    this.#frame.allow = "clipboard-write";
    Object.assign(this.#frame.style, { display: "block", width: "100%", height: "600px", border: "0" });
    this.attachShadow({ mode: "open" }).append(this.#frame);
  }

  /** The scenario to show, as an object or as JSON text. */
  get scenario() {
    return this.#scenario;
  }

  set scenario(scenario) {
    this.#download = undefined;
    this.#latest = this.#scenario = scenario;
    this.#send();
  }

  connectedCallback() {
    // A value set before the element was defined hides the accessor.
    if (Object.hasOwn(this, "scenario")) {
      const { scenario } = this;
      Reflect.deleteProperty(this, "scenario");
      this.scenario = scenario;
    }
    addEventListener("message", this.#onMessage);
    this.#open();
  }

  disconnectedCallback() {
    removeEventListener("message", this.#onMessage);
    this.#isReady = false;
  }

  /**
   * @param {string} name
   * @param {string | null} _before
   * @param {string | null} value
   */
  attributeChangedCallback(name, _before, value) {
    if (name === "readonly") this.#open();
    else if (value !== null) this.#fetch(value);
  }

  #open() {
    const mode = `embed=${this.hasAttribute("readonly") ? "timeline" : "editor"}`;
    // A server that redirects index.html may drop the query, but the browser keeps the fragment.
    const page = new URL(`index.html?${mode}#${mode}`, SITE).href;
    if (this.#frame.src === page) return;
    this.#isReady = false;
    this.#frame.src = page;
  }

  /** @param {string} url */
  async #fetch(url) {
    const download = (this.#download = {});
    try {
      const response = await fetch(url);
      if (!response.ok) throw new Error(`status ${response.status}`);
      const bytes = await response.arrayBuffer();
      if (download !== this.#download) return;
      this.#download = undefined;
      this.#latest = bytes;
      this.#send();
    } catch (error) {
      if (download !== this.#download) return;
      this.#emit("error", { message: `${url} could not be loaded (${error}). Check the src.` });
    }
  }

  #send() {
    if (!this.#isReady || this.#download) return;
    if (this.#latest == null) return this.#post({ type: "hello" });
    try {
      // As text, because a message cannot carry a Proxy, which is what Vue and Svelte keep their state in.
      const scenario = this.#latest instanceof ArrayBuffer ? this.#latest : toJson(this.#latest);
      this.#post({ type: "load", scenario });
    } catch (error) {
      this.#emit("error", { message: `The scenario cannot be written as JSON (${error}). Give plain data.` });
    }
  }

  /** @param {object} message */
  #post(message) {
    this.#frame.contentWindow?.postMessage({ shiftline: 1, ...message }, new URL(SITE).origin);
  }

  /**
   * @param {string} type
   * @param {object} detail
   */
  #emit(type, detail) {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: type === "plan" }));
  }

  /** @param {MessageEvent} event */
  #onMessage = ({ source, origin, data }) => {
    if (source !== this.#frame.contentWindow || origin !== new URL(SITE).origin || data?.shiftline !== 1) return;
    if (data.type === "ready") {
      this.#isReady = true;
      this.#send();
    } else if (data.type === "height") {
      this.#frame.style.height = `${data.height}px`;
    } else if (data.type === "plan") {
      if (!this.hasAttribute("readonly")) this.#latest = data.scenario;
      this.#emit("plan", { plan: data.plan, scenario: data.scenario, final: data.final });
    } else if (data.type === "error") {
      this.#emit("error", { message: data.message });
    }
  };
}

if (!customElements.get("shiftline-planner")) customElements.define("shiftline-planner", ShiftlinePlanner);
