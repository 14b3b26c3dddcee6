// Sends the keys to the run, and keeps them from the browser.

/** @import { Send } from "./protocol.js" */

/** @type {Record<string, string | undefined>} */
const NAMES = {
  ArrowLeft: "left", ArrowRight: "right", ArrowUp: "up", ArrowDown: "down", Escape: "esc", Control: "ctrl",
};

/**
 * The keys that stay the browser's: the system's own shortcuts, zooming, and the full screen.
 * @param {KeyboardEvent} event
 */
function isBrowsers(event) {
  return event.metaKey || event.key === "F11" || (event.ctrlKey && ["+", "=", "-", "0"].includes(event.key));
}

/**
 * @param {Window | HTMLElement} target
 * @param {Send} send
 * @param {AbortSignal} signal
 */
export function listenToKeys(target, send, signal) {
  /**
   * The name under which each key went down. With other modifiers, it would have another when it comes up.
   * @type {Map<string, string>}
   */
  const held = new Map();

  /** @param {KeyboardEvent} event */
  function down(event) {
    if (event.metaKey) return;
    if (!isBrowsers(event)) event.preventDefault();
    const key = NAMES[event.key] ?? event.key;
    const before = held.get(event.code);
    if (before !== undefined && before !== key) send({ kind: "keyup", key: before });
    held.set(event.code, key);
    // On Windows, AltGr looks like Ctrl and Alt together.
    const composes = event.getModifierState("AltGraph") || (event.ctrlKey && event.altKey);
    const [ctrl, alt] = [event.ctrlKey && !composes, event.altKey && !composes];
    send({ kind: "keydown", key, shift: event.shiftKey, ctrl, alt });
  }

  /** @param {KeyboardEvent} event */
  function up(event) {
    const key = held.get(event.code);
    if (key === undefined) return;
    event.preventDefault(); // or Alt would open a menu
    held.delete(event.code);
    if (![...held.values()].includes(key)) send({ kind: "keyup", key });
  }

  function blur() {
    held.clear();
    send({ kind: "blur" });
  }

  target.addEventListener("keydown", /** @type {EventListener} */ (down), { signal });
  target.addEventListener("keyup", /** @type {EventListener} */ (up), { signal });
  target.addEventListener("blur", blur, { signal });
}
