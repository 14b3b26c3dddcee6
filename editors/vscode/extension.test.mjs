// Tests the grammar with the tokenizer that VS Code uses, the settings, and the package that is built.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { strFromU8, unzipSync } from "fflate";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const beside = (/** @type {string} */ name) => fileURLToPath(new URL(name, import.meta.url));
const engine = readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm"));
await oniguruma.loadWASM(engine);
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(readFileSync(beside("turing.tmLanguage.json"), "utf8")),
}).loadGrammar("source.turing");

/**
 * Gives each piece of text that has a colour, after the first word of its scope.
 * @param {string} text
 */
function colours(text) {
  assert.ok(grammar);
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.filter(({ scopes }) => scopes.length > 1).map(({ scopes, startIndex, endIndex }) =>
      `${scopes.at(-1)?.split(".")[0]} ${line.slice(startIndex, endIndex)}`);
  });
}

test("each kind of token has its colour", () => {
  assert.deepEqual(colours("proc greet (n : int) % if"),
    ["keyword proc", "entity greet", "storage int", "comment % if"]);
  assert.deepEqual(colours("for x2 : 1..16#FF"), ["keyword for", "constant 1", "constant 16#FF"]);
  assert.deepEqual(colours("format := 1.5e3"), ["constant 1.5e3"]);
  assert.deepEqual(colours('"5% \\"" end'), ['string "', "string 5% ", 'constant \\"', 'string "', "keyword end"]);
});

test("a comment spans lines, and a string does not", () => {
  assert.deepEqual(colours("/*\nif\n*/ if"), ["comment /*", "comment if", "comment */", "keyword if"]);
  assert.equal(colours('"open\nloop').at(-1), "keyword loop");
});

test("every keyword of the lexer has a colour", () => {
  const [, list] = readFileSync(beside("../../lexer/token.go"), "utf8").split(/var keywords.*\{|\n\}\n\n\/\/ Keywords/);
  const words = [...list.matchAll(/"(\w+)"/g)].map(([, word]) => word);
  assert.ok(words.length > 100);
  for (const word of words) assert.equal(colours(word).length, 1, word);
});

test("typing indents each block once, and comes back out of it", () => {
  const { indentationRules } = JSON.parse(readFileSync(beside("language-configuration.json"), "utf8"));
  const program = `type P : record % a point
    x : int
end record
forward procedure p
case n of
label 1 :
    if word = "end" then % the end of it
        endGame := true
    else
        if n > 1 then put n end if
        labelled := "a : record"
    end if
label :
    put n
end case`;
  let level = 0;
  for (const line of program.split("\n")) {
    level -= Number(new RegExp(indentationRules.decreaseIndentPattern).test(line));
    assert.equal(line, "    ".repeat(level) + line.trim());
    level += Number(new RegExp(indentationRules.increaseIndentPattern).test(line));
  }
});

// Most lines of Turing end in a word, for which completions are showing.
test("Enter ends a line, and Run is the first of the editor's buttons", () => {
  const { contributes } = JSON.parse(readFileSync(beside("package.json"), "utf8"));
  assert.equal(contributes.configurationDefaults["[turing]"]["editor.acceptSuggestionOnEnter"], "off");
  const [run] = contributes.menus["editor/title/run"];
  assert.deepEqual([run.command, run.group], ["turing.run", "navigation@1"]);
});

test("the package holds all that its manifest names", (t) => {
  const folder = mkdtempSync(join(tmpdir(), "turing-test-"));
  t.after(() => rmSync(folder, { recursive: true }));
  execFileSync(process.execPath, [beside("build.mjs"), join(folder, "turing.vsix")]);
  const files = unzipSync(readFileSync(join(folder, "turing.vsix")));
  const { main, contributes } = JSON.parse(strFromU8(files["extension/package.json"]));
  for (const name of [main, contributes.grammars[0].path, contributes.languages[0].configuration, "notices.txt"]) {
    assert.ok(files[`extension/${name}`], name);
  }
  for (const { command } of contributes.commands) assert.ok(strFromU8(files[`extension/${main}`]).includes(command));
});
