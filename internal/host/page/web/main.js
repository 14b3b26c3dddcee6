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

/** The room that the browser's own frame takes, and the most that is left inside it. */
function measure() {
  const frame = { width: Math.max(outerWidth - innerWidth, 0), height: Math.max(outerHeight - innerHeight, 0) };
  // Some systems add a frame that the browser knows nothing of.
  const width = screen.availWidth - Math.max(frame.width, 8);
  const height = screen.availHeight - Math.max(frame.height, 40);
  return { frame, most: { width, height } };
}

/**
 * @param {number} width
 * @param {number} height
 */
function fitWindow(width, height) {
  const { frame, most } = measure();
  const isMaximised = outerWidth >= screen.availWidth && innerHeight >= most.height;
  if (isMaximised) return;
  resizeTo(
    Math.min(Math.ceil(width), most.width) + frame.width,
    Math.min(Math.ceil(height), most.height) + frame.height,
  );
}

socket.addEventListener("open", () => {
  const { width, height } = ownsWindow ? measure().most : { width: innerWidth, height: innerHeight };
  display.greet(width, height);
});
socket.addEventListener("message", (event) => display.receive(event.data));
socket.addEventListener("close", (event) => display.end({ word: "Stopped", report: event.reason }));
