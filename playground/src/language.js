// Colours and indents Turing in CodeMirror. The words and patterns are those of the extension for VS Code.

import { HighlightStyle, StreamLanguage, indentService, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";
import configuration from "../../editors/vscode/language-configuration.json";
import grammar from "../../editors/vscode/turing.tmLanguage.json";

const { keyword, type, constant, number } = grammar.repository;
const KEYWORD = new RegExp(keyword.match);
const TYPE = new RegExp(type.match);
const CONSTANT = new RegExp(constant.match);
const NUMBER = new RegExp(`^(?:${number.match})`);

export const turing = StreamLanguage.define({
  name: "turing",
  startState: () => ({ inComment: false }),
  token(stream, state) {
    if (state.inComment || stream.match("/*")) {
      state.inComment = !stream.match(/^.*?\*\//);
      if (state.inComment) stream.skipToEnd();
      return "comment";
    }
    if (stream.match(/^%.*/)) return "comment";
    if (stream.match(/^"(\\.|[^"\\])*"?|^'(\\.|[^'\\])*'?/)) return "string";
    if (stream.match(NUMBER)) return "number";
    if (!stream.match(/^\w+/)) {
      stream.next();
      return null;
    }
    const word = stream.current();
    if (KEYWORD.test(word)) return "keyword";
    if (TYPE.test(word)) return "typeName";
    return CONSTANT.test(word) ? "number" : null;
  },
  languageData: {
    commentTokens: { line: "%" },
    indentOnInput: /^\s*(end |else|elsif |label[ :])$/,
  },
});

// These guesses serve while typing. The language server's formatting is exact.
const OPENS = new RegExp(configuration.indentationRules.increaseIndentPattern);
const CLOSES = new RegExp(configuration.indentationRules.decreaseIndentPattern);

const indentation = indentService.of((context, position) => {
  const line = context.lineAt(position, 1);
  let before = context.lineAt(position, -1);
  if (before.from === line.from && line.from > 0) before = context.lineAt(line.from - 1, -1);
  while (!before.text.trim() && before.from > 0) before = context.lineAt(before.from - 1, -1);
  const levels = Number(OPENS.test(before.text)) - Number(CLOSES.test(line.text));
  return Math.max(context.lineIndent(before.from, -1) + levels * context.unit, 0);
});

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: "#1b1b1b", fontWeight: "bold" },
  { tag: tags.typeName, color: "#0b4fa8", fontWeight: "bold" },
  { tag: tags.string, color: "#b3261e" },
  { tag: tags.number, color: "#7a3e9d" },
  { tag: tags.comment, color: "#22702f" },
]);

export const support = [turing, indentation, indentUnit.of("    "), syntaxHighlighting(colours)];
