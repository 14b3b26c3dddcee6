// Runs the interpreter away from the page, which therefore never freezes, and can always end it.

/** @import { FromWorker, Interpreter, ToWorker } from "../messages.js" */

// Text is passed on a few times a second, and only its end, however fast a program puts it.
const TEXT_PERIOD = 100;
const MOST_TEXT = 200_000;

/**
 * @param {FromWorker} message
 * @param {Transferable[]} [transfer]
 */
function tell(message, transfer = []) {
  postMessage(message, { transfer });
}

const decoder = new TextDecoder();
let unsent = "";
let skipped = false;

function sendText() {
  if (unsent) tell({ kind: "printed", text: unsent, skipped });
  unsent = "";
  skipped = false;
}

// cmd/playground calls these.
const host = {
  answer: (/** @type {string} */ text) => tell({ kind: "answer", text }),
  progress: (/** @type {string} */ text) => tell({ kind: "progress", text }),
  show: (/** @type {Uint8Array<ArrayBuffer>} */ { buffer }) => tell({ kind: "show", message: buffer }, [buffer]),
  /**
   * @param {string} name
   * @param {Uint8Array<ArrayBuffer>} content
   */
  wrote: (name, content) => tell({ kind: "wrote", name, content }),
  /**
   * @param {string} story
   * @param {string} timeline
   */
  explored: (story, timeline) => tell({ kind: "explored", story, timeline }),
  /** @param {Uint8Array} bytes */
  printed(bytes) {
    if (!unsent) setTimeout(sendText, TEXT_PERIOD);
    unsent += decoder.decode(bytes, { stream: true });
    if (unsent.length > 2 * MOST_TEXT) [unsent, skipped] = [unsent.slice(-MOST_TEXT), true];
  },
  /**
   * @param {string} word
   * @param {string} report
   */
  ended(word, report) {
    sendText();
    tell({ kind: "ended", word, report });
  },
  /**
   * The program waits for its font, as it would for a file.
   * @param {string} name
   */
  font(name) {
    const request = new XMLHttpRequest();
    request.open("GET", `fonts/${name}.ttf`, false);
    request.responseType = "arraybuffer";
    try {
      request.send();
    } catch {
      // Its status is then 0.
    }
    if (request.status === 200) return new Uint8Array(request.response);
    host.ended("Failed", "A font could not be fetched. Connect to the network, and run the program again.");
    return new Uint8Array();
  },
};
Object.assign(globalThis, { turingHost: host });
const interpreter = /** @type {typeof host & Interpreter} */ (host);

/** @param {WebAssembly.Module} module */
async function start(module) {
  const go = new Go();
  const instance = await WebAssembly.instantiate(module, go.importObject);
  go.run(instance).finally(() => host.ended("Failed", "The interpreter ran out of memory, or failed."));
}

let started = Promise.resolve();

addEventListener("message", async (/** @type {MessageEvent<ToWorker>} */ { data }) => {
  if (data.kind === "start") {
    started = start(data.module);
    return;
  }
  try {
    await started;
    if (data.kind === "deliver") interpreter.deliver(data.text);
    else if ("job" in data) interpreter[data.kind](data.job);
    else interpreter[data.kind]();
  } catch (error) {
    host.ended("Failed", `The interpreter failed: ${error}`);
  }
});
