// The windows of a run, laid out in the room that the page has.
//
// Each of Turing's pixels covers a whole number of the screen's, and each window starts on one, so the picture
// is crisp at any zoom. Only windows that are too large for the room are smoothed.

/** @import { Box, FrameHeader, WindowHeader } from "./protocol.js" */
/** @import { Surroundings } from "./display.js" */

// In the browser's pixels. The first is also in display.css.
const BAR_HEIGHT = 24;
const MARGIN = 6;
// How far each window that has asked for no place is from the one before, in Turing's pixels.
const CASCADE = 28;

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {HTMLElement} [parent]
 */
function create(tag, className, parent) {
  const element = document.createElement(tag);
  element.className = className;
  parent?.append(element);
  return element;
}

/** One window. */
export class Pane {
  element = create("div", "turing-window");
  bar = create("div", "turing-bar", this.element);
  title = create("span", "", this.bar);
  closer = create("button", "", this.bar);
  canvas = create("canvas", "", this.element);
  // All its pixels come from the processor, so it is best kept there and not on the graphics card.
  context = /** @type {CanvasRenderingContext2D} */ (
    this.canvas.getContext("2d", { alpha: false, willReadFrequently: true })
  );
  caret = create("div", "turing-caret", this.element);
  /** How far the user has dragged it, in the browser's pixels. */
  dragged = { x: 0, y: 0 };

  /**
   * @param {WindowHeader} header
   * @param {number} cascade
   */
  constructor(header, cascade) {
    this.header = header;
    this.cascade = cascade;
    this.closer.textContent = "×";
    this.closer.ariaLabel = "Close";
    this.canvas.role = "img";
    this.canvas.dataset.window = String(header.id);
  }

  /**
   * @param {WindowHeader} header
   * @param {number} depth
   */
  describe(header, depth) {
    this.header = header;
    if (this.canvas.width !== header.width) this.canvas.width = header.width;
    if (this.canvas.height !== header.height) this.canvas.height = header.height;
    this.title.textContent = this.canvas.ariaLabel = header.title;
    this.element.classList.toggle("active", header.active);
    this.element.style.zIndex = String(depth);
    this.caret.hidden = !header.caret;
    if (!header.caret) return;
    const { x, y, height } = header.caret;
    const across = (/** @type {number} */ pixels) => `${(100 * pixels) / header.width}%`;
    const down = (/** @type {number} */ pixels) => `${(100 * pixels) / header.height}%`;
    Object.assign(this.caret.style, { left: across(x), top: down(y), width: across(2), height: down(height) });
  }

  /** @returns {Box} its place on the run's screen */
  box() {
    const shift = this.header.placed ? 0 : this.cascade;
    return { ...this.header, x: this.header.x + shift, y: this.header.y + shift };
  }

  /**
   * Turing's place, from the bottom left, of a place on the page.
   * @param {MouseEvent} event
   */
  placeOf(event) {
    const area = this.canvas.getBoundingClientRect();
    const x = Math.floor(((event.clientX - area.left) * this.header.width) / area.width);
    const y = Math.floor(((event.clientY - area.top) * this.header.height) / area.height);
    return { window: this.header.id, x, y: this.header.height - 1 - y };
  }
}

export class Desk {
  element = create("div", "turing-desk");
  /** @type {Map<number, Pane>} */
  panes = new Map();
  #surroundings;
  /** The windows as they were last laid out, and the size that was last asked for. */
  #described = "";
  #wanted = "";
  #suffix = "";

  /** @param {Surroundings} surroundings */
  constructor(surroundings) {
    this.#surroundings = surroundings;
    new ResizeObserver(() => this.layOut()).observe(this.element);
    this.#followDensity();
  }

  /** The browser's pixels for one of Turing's, in a window of its natural size. */
  static naturalScale() {
    return Math.max(Math.round(devicePixelRatio), 1) / devicePixelRatio;
  }

  #followDensity() {
    const changed = () => {
      this.layOut();
      this.#followDensity();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", changed, { once: true });
  }

  /**
   * @param {FrameHeader} frame
   * @param {Uint32Array} runs of equal pixels, each with its length in place of its opacity
   */
  show(frame, runs) {
    const described = JSON.stringify(frame.windows);
    if (described !== this.#described) {
      this.#described = described;
      this.#describe(frame.windows);
    }
    let next = 0;
    for (const { window, x, y, width, height } of frame.patches) {
      const patch = new ImageData(width, height);
      const pixels = new Uint32Array(patch.data.buffer);
      for (let at = 0; at < pixels.length && next < runs.length; next++) {
        const pixel = runs[next] | 0xff000000;
        for (const end = at + (runs[next] >>> 24); at < end; at++) pixels[at] = pixel;
      }
      this.panes.get(window)?.context.putImageData(patch, x, y);
    }
  }

  /** @param {WindowHeader[]} windows */
  #describe(windows) {
    for (const [id, pane] of this.panes) {
      if (!windows.some((header) => header.id === id)) this.#remove(pane);
    }
    windows.forEach((header, depth) => (this.panes.get(header.id) ?? this.#add(header)).describe(header, depth));
    this.#retitle();
    this.#askForRoom(0);
    this.layOut();
  }

  /** @param {WindowHeader} header */
  #add(header) {
    const pane = new Pane(header, CASCADE * (this.panes.size % 8));
    pane.closer.addEventListener("click", () => {
      if (!this.#suffix) return this.#surroundings.send({ kind: "close" });
      this.#remove(pane);
      this.layOut();
    });
    pane.bar.addEventListener("pointerdown", (event) => event.target !== pane.closer && this.#drag(pane, event));
    this.panes.set(header.id, pane);
    this.element.append(pane.element);
    return pane;
  }

  /** @param {Pane} pane */
  #remove(pane) {
    this.panes.delete(pane.header.id);
    pane.element.remove();
  }

  /**
   * @param {Pane} pane
   * @param {PointerEvent} start
   */
  #drag(pane, start) {
    const from = { x: start.clientX - pane.dragged.x, y: start.clientY - pane.dragged.y };
    pane.bar.setPointerCapture(start.pointerId);
    pane.bar.onpointermove = (event) => {
      pane.dragged = { x: event.clientX - from.x, y: event.clientY - from.y };
      this.layOut();
    };
    pane.bar.onlostpointercapture = () => (pane.bar.onpointermove = null);
  }

  #retitle() {
    const panes = [...this.panes.values()];
    for (const pane of panes) pane.title.textContent = pane.header.title + this.#suffix;
    const active = panes.find((pane) => pane.header.active);
    if (active || this.#suffix) this.#surroundings.titled((active?.header.title ?? "Turing") + this.#suffix);
  }

  /** The box round all the windows, and the browser's pixels that their frames need beyond it. */
  #extent() {
    const boxes = [...this.panes.values()].map((pane) => pane.box());
    const x = Math.min(...boxes.map((box) => box.x));
    const y = Math.min(...boxes.map((box) => box.y));
    const width = Math.max(...boxes.map((box) => box.x + box.width)) - x;
    const height = Math.max(...boxes.map((box) => box.y + box.height)) - y;
    const several = boxes.length > 1;
    return { x, y, width, height, margin: several ? MARGIN : 0, bar: several ? BAR_HEIGHT : 0 };
  }

  /** @param {number} below the browser's pixels that are needed under the windows */
  #askForRoom(below) {
    if (this.panes.size === 0) return;
    const { width, height, margin, bar } = this.#extent();
    const scale = Desk.naturalScale();
    const wanted = [width * scale + 2 * margin, height * scale + 2 * margin + bar + below];
    if (String(wanted) === this.#wanted) return;
    this.#wanted = String(wanted);
    this.#surroundings.resized?.(wanted[0], wanted[1]);
  }

  /** Makes the windows as large as fits, and centres them. It works in the screen's own pixels. */
  layOut() {
    const room = this.element.getBoundingClientRect();
    if (this.panes.size === 0 || room.width === 0) return;
    const density = devicePixelRatio;
    const all = this.#extent();
    const roomWidth = (room.width - 2 * all.margin) * density;
    const roomHeight = (room.height - 2 * all.margin - all.bar) * density;
    // A window manager may round the size that was asked for down by a pixel or two.
    const slack = 2;
    const fit = Math.max(Math.min((roomWidth + slack) / all.width, (roomHeight + slack) / all.height), 0.05);
    const scale = fit >= 1 ? Math.floor(fit) : fit;
    const left = (room.left + all.margin) * density + Math.max(roomWidth - all.width * scale, 0) / 2;
    const top = (room.top + all.margin + all.bar) * density + Math.max(roomHeight - all.height * scale, 0) / 2;
    this.element.classList.toggle("shrunk", fit < 1);
    this.element.classList.toggle("several", this.panes.size > 1);
    for (const pane of this.panes.values()) {
      const box = pane.box();
      const dragged = this.panes.size > 1 ? pane.dragged : { x: 0, y: 0 };
      const x = Math.round(left + (box.x - all.x) * scale + dragged.x * density);
      const y = Math.round(top + (box.y - all.y) * scale + dragged.y * density);
      Object.assign(pane.element.style, {
        left: `${x / density - room.left}px`,
        top: `${y / density - room.top}px`,
        width: `${(box.width * scale) / density}px`,
        height: `${(box.height * scale) / density}px`,
      });
    }
  }

  /**
   * @param {string} word for the titles
   * @param {HTMLElement | null} report shown under the windows
   */
  end(word, report) {
    this.#suffix = ` - ${word}`;
    this.#retitle();
    for (const pane of this.panes.values()) pane.caret.hidden = true;
    if (report) return this.#askForRoom(report.scrollHeight + 4);
    if (this.panes.size > 0) return;
    create("div", "turing-notice", this.element).textContent = `${word}, with no window open.`;
    this.#surroundings.emptied();
  }
}
