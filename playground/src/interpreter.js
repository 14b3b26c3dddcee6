// Fetches the interpreter once, and starts workers with it.

/** @import { FromWorker, ToWorker } from "../messages.js" */

async function fetchModule() {
  const response = await fetch("turing.wasm.gz");
  if (!response.ok) throw new Error(`${response.status} ${response.statusText}`);
  // It is stored compressed, since not every host would compress it. Some then undo that on the way.
  let file = await response.blob();
  const [first] = new Uint8Array(await file.slice(0, 1).arrayBuffer());
  const GZIP = 0x1f;
  if (first === GZIP) file = await new Response(file.stream().pipeThrough(new DecompressionStream("gzip"))).blob();
  return WebAssembly.compile(await file.arrayBuffer());
}

export const compiled = fetchModule();

export class Helper {
  #worker = new Worker("worker.js");
  /** @type {(message: FromWorker) => void} */
  heard = () => {};

  constructor() {
    this.#worker.onmessage = (event) => this.heard(event.data);
    this.#worker.onerror = (event) => this.heard({ kind: "ended", word: "Failed", report: event.message ?? "" });
    compiled.then(
      (module) => this.#worker.postMessage({ kind: "start", module }),
      (error) => this.heard({ kind: "ended", word: "Failed", report: `Turing could not be fetched: ${error}` }),
    );
  }

  /**
   * Messages keep their order, and wait for the interpreter.
   * @param {ToWorker} message
   */
  tell(message) {
    compiled.then(() => this.#worker.postMessage(message), () => {});
  }

  end() {
    this.heard = () => {};
    this.#worker.terminate();
  }
}
