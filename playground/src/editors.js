// An editor for each text file of the project, all served by one language server.

import {
  acceptCompletion, autocompletion, completionKeymap, moveCompletionSelection, selectedCompletion,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { lintGutter, lintKeymap } from "@codemirror/lint";
import {
  LSPClient, formatDocument, hoverTooltips, serverCompletion, serverDiagnostics, signatureHelp,
} from "@codemirror/lsp-client";
import { searchKeymap } from "@codemirror/search";
import { EditorView, drawSelection, highlightActiveLine, keymap, lineNumbers } from "@codemirror/view";
import { byId, element } from "./dom.js";
import { isSource } from "./files.js";
import { Helper } from "./interpreter.js";
import { support, turing } from "./language.js";

/** @import { Content } from "./files.js" */

/**
 * Keeps only plain formatting, since a program's comments reach the tooltips, and may be a stranger's.
 * @param {string} html
 */
function sanitizeHTML(html) {
  const { body } = new DOMParser().parseFromString(html, "text/html");
  for (const node of [...body.querySelectorAll("*")]) {
    const isPlain = ["P", "PRE", "CODE", "SPAN", "BR", "EM", "STRONG"].includes(node.tagName);
    if (!isPlain) node.replaceWith(node.textContent ?? "");
    for (const name of node.getAttributeNames()) if (name !== "class") node.removeAttribute(name);
  }
  return body.innerHTML;
}

/** Enter takes only a completion that was chosen, so that it can always end a line. Tab takes the first. */
const completion = [
  autocompletion({ selectOnOpen: false }),
  keymap.of([{
    key: "Tab",
    run: (view) => Boolean(selectedCompletion(view.state) ?? moveCompletionSelection(true)(view)) &&
      acceptCompletion(view),
  }]),
];

function connect() {
  const helper = new Helper();
  helper.tell({ kind: "serve" });
  const ANSWER_TIME = 10 * 60_000; // the first answer waits for the interpreter's download
  return new LSPClient({
    timeout: ANSWER_TIME,
    sanitizeHTML,
    highlightLanguage: () => turing,
    extensions: [serverCompletion(), hoverTooltips(), signatureHelp(), serverDiagnostics()],
  }).connect({
    send: (text) => helper.tell({ kind: "deliver", text }),
    subscribe(handler) {
      helper.heard = (message) => message.kind === "answer" && handler(message.text);
    },
    unsubscribe: () => helper.end(),
  });
}

export class Editors {
  #client = connect();
  /** @type {Map<string, { view: EditorView, text: string }>} */
  #open = new Map();
  /** @type {EditorView | undefined} */
  #shown;
  #edited;

  /** @param {(name: string, text: string) => void} edited */
  constructor(edited) {
    this.#edited = edited;
  }

  /**
   * Brings the editors into line with the files, and shows one. Every source is open, for the server has no disk.
   * @param {Map<string, Content>} files
   * @param {string} current
   */
  show(files, current) {
    for (const [name, { view, text }] of this.#open) {
      if (files.get(name) === text) continue;
      view.destroy();
      this.#open.delete(name);
    }
    for (const [name, content] of files) {
      const isWanted = typeof content === "string" && (isSource(name) || name === current);
      if (isWanted && !this.#open.has(name)) this.#add(name, content);
    }
    this.#shown = this.#open.get(current)?.view;
    const note = element("p", { textContent: `${current} is not text. Programs can open it by that name.` });
    byId("editor").replaceChildren(this.#shown?.dom ?? note);
  }

  /**
   * @param {string} name
   * @param {string} text
   */
  #add(name, text) {
    const uri = `file:///${name.split("/").map(encodeURIComponent).join("/")}`;
    const view = new EditorView({
      doc: text,
      extensions: [
        lineNumbers(), history(), drawSelection(), highlightActiveLine(),
        keymap.of([...completionKeymap, ...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
        EditorView.contentAttributes.of({ "aria-label": name }),
        isSource(name)
          ? [support, indentOnInput(), bracketMatching(), completion, lintGutter(), this.#client.plugin(uri)]
          : [],
        EditorView.updateListener.of((update) => {
          if (!update.docChanged) return;
          entry.text = update.state.doc.toString();
          this.#edited(name, entry.text);
        }),
      ],
    });
    const entry = { view, text };
    this.#open.set(name, entry);
  }

  focus() {
    byId("widen").ariaPressed = "false"; // or the editor would be hidden
    this.#shown?.focus();
  }

  format() {
    if (this.#shown) formatDocument(this.#shown);
    this.focus();
  }

  /**
   * @param {number} line
   * @param {number} column
   */
  goTo(line, column) {
    if (!this.#shown) return;
    const { doc } = this.#shown.state;
    const { from, to } = doc.line(Math.min(Math.max(line, 1), doc.lines));
    this.#shown.dispatch({ selection: { anchor: Math.min(from + column - 1, to) }, scrollIntoView: true });
    this.focus();
  }
}
