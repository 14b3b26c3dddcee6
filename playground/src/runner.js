// Runs and explores programs, one at a time, and shows what comes of them.

import { Display } from "../../internal/host/page/web/display.js";
import { byId, element, showPanel } from "./dom.js";
import { Helper } from "./interpreter.js";

/** @import { FromWorker, Job } from "../messages.js" */

// How long a program gets to close its files, after Stop.
const GRACE = 500;
const MOST_TEXT = 200_000;

/**
 * @typedef {object} Listener
 * @property {(name: string, content: Uint8Array<ArrayBuffer>) => void} wrote
 * @property {(name: string, line: number, column: number) => void} goTo
 * @property {() => void} ended
 */

export class Runner {
  // Each run has a worker of its own, and the next is started early.
  #next = new Helper();
  /** @type {Helper | undefined} */
  #current;
  /** @type {Display | undefined} */
  #display;
  #listener;
  #unloadedTimeline = "";

  /** @param {Listener} listener */
  constructor(listener) {
    this.#listener = listener;
    new ResizeObserver(() => this.#loadTimeline()).observe(byId("timeline"));
  }

  /** The timeline is loaded once it shows, since it then reads its size and, in Firefox, its colours. */
  #loadTimeline() {
    if (!this.#unloadedTimeline || byId("timeline").clientWidth === 0) return;
    byId("timeline").setAttribute("srcdoc", this.#unloadedTimeline);
    this.#unloadedTimeline = "";
  }

  /** @param {Job} job */
  run(job) {
    const helper = this.#begin("Running", "window");
    const screen = element("div", { id: "screen", tabIndex: 0, role: "application" });
    screen.ariaLabel = "The program's window. F6 leaves it.";
    screen.onpointerdown = () => screen.focus();
    byId("window-panel").replaceChildren(screen);
    byId("text").replaceChildren();
    this.#display = new Display(screen, {
      keyboard: screen,
      send: (input) => helper.tell({ kind: "deliver", text: JSON.stringify(input) }),
      titled() {},
      emptied() {},
    });
    helper.tell({ kind: "run", job });
    this.#display.greet(screen.clientWidth, screen.clientHeight);
    screen.focus();
  }

  /** @param {Job} job */
  explore(job) {
    byId("story").textContent = "Trying every schedule…";
    byId("timeline").hidden = true;
    this.#begin("Exploring", "explore").tell({ kind: "explore", job });
  }

  stop() {
    const helper = this.#current;
    helper?.tell({ kind: "stop" });
    setTimeout(() => helper && helper === this.#current && this.#end("Stopped", ""), GRACE);
  }

  /**
   * @param {string} status
   * @param {string} panel
   */
  #begin(status, panel) {
    if (this.#current) this.#end("Stopped", "");
    const helper = (this.#current = this.#next);
    helper.heard = (message) => this.#hear(message);
    byId("status").textContent = status;
    byId("report").hidden = true;
    byId("stop").ariaDisabled = "false";
    showPanel(panel);
    return helper;
  }

  /**
   * @param {string} word
   * @param {string} report
   */
  #end(word, report) {
    this.#current?.end();
    this.#display?.end({ word, report: "" });
    this.#current = this.#display = undefined;
    this.#next = new Helper();
    byId("status").textContent = word;
    byId("stop").ariaDisabled = "true";
    byId("report").hidden = !report;
    this.#showWithLinks(byId("report"), report);
    this.#listener.ended();
  }

  /** @param {FromWorker} message */
  #hear(message) {
    switch (message.kind) {
      case "show":
        return this.#display?.receive(message.message);
      case "printed":
        return this.#print(message.text, message.skipped);
      case "wrote":
        return this.#listener.wrote(message.name, message.content);
      case "progress":
        byId("story").textContent = message.text;
        return;
      case "explored":
        this.#showWithLinks(byId("story"), message.story);
        byId("timeline").hidden = !message.timeline;
        this.#unloadedTimeline = message.timeline;
        return this.#loadTimeline();
      case "ended":
        return this.#end(message.word, message.report);
    }
  }

  /**
   * @param {string} text
   * @param {boolean} skipped
   */
  #print(text, skipped) {
    const all = (skipped ? "" : byId("text").textContent) + text;
    const isCut = skipped || all.length > MOST_TEXT;
    byId("text").textContent = isCut ? `…\n${all.slice(-MOST_TEXT)}` : all;
  }

  /**
   * Makes each place in a report lead to the editor.
   * @param {HTMLElement} target
   * @param {string} report
   */
  #showWithLinks(target, report) {
    const parts = report.split(/^([^\s:][^:\n]*:\d+:\d+)(?=: )/m).map((part, i) => {
      if (i % 2 === 0) return part;
      const [name, line, column] = part.split(":");
      const onclick = () => this.#listener.goTo(name, Number(line), Number(column));
      return element("button", { className: "place", textContent: part, onclick });
    });
    target.replaceChildren(...parts);
  }
}
