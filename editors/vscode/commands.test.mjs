// Tests the extension's code, against a stand-in for the part of VS Code that it uses.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { test } from "node:test";
import { setImmediate } from "node:timers/promises";
import { compileFunction } from "node:vm";

/** @typedef {(change: { affectsConfiguration: (name: string) => boolean }) => void} Listener */

/**
 * Activates the extension in an editor that shows one file, and logs what it asks for.
 * @param {string} fsPath
 * @param {string[]} workspaceFolders
 */
async function activate(fsPath, workspaceFolders) {
  /** @type {string[]} */
  const log = [];
  /** @type {Map<string, () => Promise<void>>} */
  const commands = new Map();
  /** @type {Listener[]} */
  const listeners = [];
  let turingPath = "turing";
  const vscode = {
    window: {
      activeTextEditor: { document: { uri: { fsPath } } },
      showErrorMessage: async (/** @type {string} */ message) => void log.push(message),
    },
    workspace: {
      workspaceFolders,
      getConfiguration: () => ({ get: () => turingPath }),
      onDidChangeConfiguration: (/** @type {Listener} */ listener) => listeners.push(listener),
      createFileSystemWatcher() {},
      saveAll: () => log.push("save"),
    },
    commands: { registerCommand: commands.set.bind(commands) },
    tasks: { executeTask() {} },
    TaskScope: {},
    Task: class {},
    ProcessExecution: class {
      constructor(/** @type {string} */ command, /** @type {string[]} */ args, /** @type {{cwd: string}} */ { cwd }) {
        log.push(`${[command, ...args].join("|")} in ${cwd}`);
      }
    },
  };
  class LanguageClient {
    isRunning = () => true;
    start = async () => log.push(`serve ${turingPath}`);
    stop = async () => log.push("stop");
  }
  const standIns = new Map(Object.entries({ vscode, "vscode-languageclient/node": { LanguageClient } }));
  const load = (/** @type {string} */ name) => standIns.get(name) ?? createRequire(import.meta.url)(name);
  const extension = /** @type {{ activate: (context: { subscriptions: never[] }) => Promise<void> }} */ ({});
  const code = readFileSync(new URL("extension.js", import.meta.url), "utf8");
  compileFunction(code, ["require", "exports"])(load, extension);
  await extension.activate({ subscriptions: [] });
  assert.deepEqual(log.splice(0), ["serve turing"]);
  return {
    async execute(/** @type {string} */ command) {
      await commands.get(command)?.();
      return log;
    },
    async setPath(/** @type {string} */ path) {
      turingPath = path;
      for (const listener of listeners) listener({ affectsConfiguration: (name) => name === "turing.path" });
      await setImmediate();
      return log;
    },
  };
}

test("a program is saved, and runs in its own folder", async () => {
  const editor = await activate("/class/my game.t", ["/class"]);
  assert.deepEqual(await editor.execute("turing.run"), ["save", "turing|run|/class/my game.t in /class"]);
});

test("with no folder open, it runs in the home folder", async () => {
  const editor = await activate("/class/a.t", []);
  assert.deepEqual(await editor.execute("turing.explore"), ["save", `turing|explore|/class/a.t in ${homedir()}`]);
});

test("a name is never taken for one of VS Code's variables", async () => {
  const editor = await activate("/class/${command:quit}.t", ["/class"]);
  assert.match((await editor.execute("turing.run")).join(), /^VS Code takes .* its folder\.$/);
});

test("a new turing.path restarts the server", async () => {
  const editor = await activate("/class/a.t", ["/class"]);
  assert.deepEqual(await editor.setPath("/opt/turing"), ["stop", "serve /opt/turing"]);
});
