// Connects the display to the command that serves this page.

import { Display } from "./display.js";

// The command marks a browser window that it has opened for the program alone. Such a window can be resized.
const ownsWindow = location.hash === "#app";
const socket = new WebSocket(new URL("socket", location.href.replace(/^http/, "ws").replace(/#.*/, "")));
socket.binaryType = "arraybuffer";

const root = /** @type {HTMLElement} */ (document.getElementById("display"));
const display = new Display(root, {
  keyboard: window,
  send(input) {
    if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify(input));
  },
  titled(title) {
    document.title = title;
  },
  resized: ownsWindow ? fitWindow : undefined,
  emptied() {
    window.close();
  },
});

/** The room that the browser's own frame takes. */
function frameSize() {
  const known = outerWidth >= innerWidth && outerHeight >= innerHeight;
  return known ? { width: outerWidth - innerWidth, height: outerHeight - innerHeight } : { width: 0, height: 40 };
}

/**
 * @param {number} width
 * @param {number} height
 */
function fitWindow(width, height) {
  const frame = frameSize();
  const isMaximised = outerWidth >= screen.availWidth && outerHeight >= screen.availHeight;
  if (isMaximised && width <= innerWidth && height <= innerHeight) return;
  const outer = [Math.ceil(width) + frame.width, Math.ceil(height) + frame.height];
  resizeTo(Math.min(outer[0], screen.availWidth), Math.min(outer[1], screen.availHeight));
}

socket.addEventListener("open", () => {
  const frame = frameSize();
  if (ownsWindow) display.greet(screen.availWidth - frame.width, screen.availHeight - frame.height);
  else display.greet(innerWidth, innerHeight);
});
socket.addEventListener("message", (event) => display.receive(event.data));
socket.addEventListener("close", (event) => display.end({ word: "Stopped", report: event.reason }));
