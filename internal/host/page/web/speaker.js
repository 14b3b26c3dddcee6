// Plays a run's sounds: one at a time on each channel. The browser decodes files, and synthesiser.js plays notes.

import { playNotes } from "./synthesiser.js";

/** @import { SoundHeader } from "./protocol.js" */

/** A sound that is this late, in milliseconds, skips what has passed. One that is less late is played whole. */
const NOTICEABLE = 250;

/**
 * @typedef {object} Playing
 * @property {SoundHeader} header
 * @property {number} began on the clock of `performance`
 * @property {(() => void) | undefined} stop undefined while the browser refuses to play it
 */

export class Speaker {
  /** @type {Map<string, Playing>} */
  #channels = new Map();
  /** @type {Map<number, string>} the address of the file in each slot */
  #files = new Map();
  /** @type {AudioContext | undefined} */
  #context;
  #notice = document.createElement("div");

  /**
   * @param {HTMLElement} parent where to say that sound is waiting for the user
   * @param {AbortSignal} signal ends all sound
   */
  constructor(parent, signal) {
    this.#notice.className = "turing-notice";
    this.#notice.textContent = "Press a key or click to hear the sound";
    this.#notice.hidden = true;
    parent.append(this.#notice);
    // Some browsers play nothing until the user has done something.
    for (const gesture of ["keydown", "pointerup"]) {
      addEventListener(gesture, () => this.#retry(), { signal, capture: true });
    }
    signal.addEventListener("abort", () => this.#close());
  }

  /**
   * @param {SoundHeader} header
   * @param {Uint8Array<ArrayBuffer>} file
   */
  play(header, file) {
    this.#channels.get(header.channel)?.stop?.();
    this.#channels.delete(header.channel);
    if (header.slot && file.length > 0) {
      URL.revokeObjectURL(this.#files.get(header.slot) ?? "");
      this.#files.set(header.slot, URL.createObjectURL(new Blob([file])));
    }
    if (!header.slot && !header.notes) return;
    const playing = { header, began: performance.now() - header.offset, stop: undefined };
    this.#channels.set(header.channel, playing);
    this.#start(playing);
  }

  /** @param {Playing} playing */
  #start(playing) {
    const late = performance.now() - playing.began;
    const skipped = late < NOTICEABLE ? 0 : late;
    const refused = () => {
      playing.stop = undefined;
      this.#notice.hidden = false;
    };
    const { slot, notes } = playing.header;
    if (notes) {
      this.#context ??= new AudioContext();
      const context = this.#context;
      const isAllowed = context.state === "running" || navigator.userActivation?.hasBeenActive !== false;
      // A new context may take a moment to start, even where it is allowed to.
      if (!isAllowed) setTimeout(() => context.state === "suspended" && (playing.stop?.(), refused()), NOTICEABLE);
      void context.resume();
      playing.stop = playNotes(context, notes, skipped);
      return;
    }
    const audio = new Audio(this.#files.get(slot ?? 0));
    audio.currentTime = skipped / 1000;
    playing.stop = () => audio.pause();
    audio.play().catch((/** @type {Error} */ error) => error.name === "NotAllowedError" && refused());
  }

  #retry() {
    this.#notice.hidden = true;
    for (const playing of this.#channels.values()) {
      if (!playing.stop) this.#start(playing);
    }
  }

  #close() {
    for (const playing of this.#channels.values()) playing.stop?.();
    for (const address of this.#files.values()) URL.revokeObjectURL(address);
    this.#channels.clear();
    this.#notice.remove();
    void this.#context?.close();
  }
}
