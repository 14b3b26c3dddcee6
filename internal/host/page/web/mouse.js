// Sends the mouse, or a finger, to the run.

/** @import { Desk, Pane } from "./desk.js" */
/** @import { Input, Send } from "./protocol.js" */

/** The bit of MouseEvent.buttons for each of Turing's buttons, from 1. */
const BUTTON_BITS = [1, 4, 2];

/** A tap on a touchpad takes no time, and a game that looks at the button once a frame would miss it. */
const SHORTEST_PRESS = 40;

/** The window of a press that is outside them all. */
const NO_WINDOW = -1000;

/**
 * @param {Desk} desk
 * @param {Send} send
 * @param {AbortSignal} signal
 */
export function listenToMouse(desk, send, signal) {
  let buttons = 0;
  /** @type {Pane | undefined} the one that gets the releases */
  let pressed;
  let pressedAt = 0;
  let queue = Promise.resolve();

  /** @param {Input} input */
  function sendInTurn(input) {
    queue = queue.then(async () => {
      const wait = input.kind === "release" ? pressedAt + SHORTEST_PRESS - performance.now() : 0;
      if (wait > 0) await new Promise((resolve) => setTimeout(resolve, wait));
      if (input.kind === "press") pressedAt = performance.now();
      send(input);
    });
  }

  /** @param {PointerEvent} event */
  function begin(event) {
    const target = /** @type {Node} */ (event.target);
    const pane = [...desk.panes.values()].find(({ element }) => element.contains(target));
    if (pane && !pane.header.active) sendInTurn({ kind: "focus", window: pane.header.id });
    if (pane?.bar.contains(target)) return;
    pressed = pane;
    desk.element.setPointerCapture(event.pointerId);
    follow(event);
  }

  /**
   * A second button that goes down or up is reported only as a move, so the buttons are compared each time.
   * @param {PointerEvent} event
   */
  function follow(event) {
    if (!event.isPrimary) return;
    for (const pane of desk.panes.values()) sendInTurn({ kind: "move", ...pane.placeOf(event) });
    const now = buttons !== 0 || event.type === "pointerdown" ? event.buttons : 0;
    const place = pressed?.element.isConnected ? pressed.placeOf(event) : { window: NO_WINDOW, x: 0, y: 0 };
    BUTTON_BITS.forEach((bit, i) => {
      if ((now ^ buttons) & bit) sendInTurn({ kind: now & bit ? "press" : "release", ...place, button: i + 1 });
    });
    buttons = now;
  }

  desk.element.addEventListener("pointerdown", begin, { signal });
  desk.element.addEventListener("pointermove", follow, { signal });
  desk.element.addEventListener("pointerup", follow, { signal });
  desk.element.addEventListener("pointercancel", follow, { signal });
  desk.element.addEventListener("contextmenu", (event) => event.preventDefault(), { signal });
}
