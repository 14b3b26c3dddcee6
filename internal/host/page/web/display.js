// The display of one run: its windows, its input and its sound. It knows nothing of how messages travel.

import { Desk } from "./desk.js";
import { listenToKeys } from "./keys.js";
import { listenToMouse } from "./mouse.js";
import { Speaker } from "./speaker.js";

/** @import { Ending, Header, Send } from "./protocol.js" */

/**
 * @typedef {object} Surroundings
 * @property {Send} send
 * @property {Window | HTMLElement} keyboard where keys are heard
 * @property {(title: string) => void} titled
 * @property {(width: number, height: number) => void} [resized] told the room that the windows would like
 * @property {() => void} emptied told when the run is over and there is nothing left to show
 */

export class Display {
  #surroundings;
  #root;
  #desk;
  #speaker;
  #running = new AbortController();

  /**
   * @param {HTMLElement} root
   * @param {Surroundings} surroundings
   */
  constructor(root, surroundings) {
    this.#surroundings = surroundings;
    this.#root = root;
    root.classList.add("turing-display");
    this.#desk = new Desk(surroundings);
    root.replaceChildren(this.#desk.element);
    this.#speaker = new Speaker(this.#desk.element, this.#running.signal);
    listenToKeys(surroundings.keyboard, surroundings.send, this.#running.signal);
    listenToMouse(this.#desk, surroundings.send, this.#running.signal);
  }

  /**
   * Lets the run begin, and tells it the most room that its windows can have, in the browser's pixels.
   * @param {number} width
   * @param {number} height
   */
  greet(width, height) {
    const scale = Desk.naturalScale();
    this.#surroundings.send({ kind: "screen", x: Math.floor(width / scale), y: Math.floor(height / scale) });
  }

  /** @param {ArrayBuffer} message */
  receive(message) {
    const length = new DataView(message).getUint32(0, true);
    /** @type {Header} */
    const header = JSON.parse(new TextDecoder().decode(new Uint8Array(message, 4, length)));
    if (header.sound) this.#speaker.play(header.sound, new Uint8Array(message, 4 + length));
    if (!header.frame) return;
    this.#desk.show(header.frame, new Uint32Array(message, 4 + length));
    this.#surroundings.send({ kind: "shown" });
    if (header.frame.ending) this.end(header.frame.ending);
  }

  /**
   * Leaves the windows as they are, and gives the keys back to the browser. The first ending stands.
   * @param {Ending} ending
   */
  end(ending) {
    if (this.#running.signal.aborted) return;
    this.#running.abort();
    if (ending.report) {
      const report = document.createElement("pre");
      report.className = "turing-report";
      report.role = "alert";
      report.textContent = ending.report;
      this.#root.append(report);
    }
    this.#desk.end(ending.word, this.#root.querySelector("pre"));
  }
}
