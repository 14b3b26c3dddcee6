// Starts the language server, and offers commands to run and explore the file in the editor.

const { homedir } = require("node:os");
const { dirname } = require("node:path");
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {import("vscode-languageclient/node").LanguageClient | undefined} */
let client;

function command() {
  return vscode.workspace.getConfiguration("turing").get("path", "turing");
}

/**
 * A task has a terminal for the program's input, and no shell to misread the file's name.
 * @param {"run" | "explore"} subcommand
 */
async function start(subcommand) {
  const document = vscode.window.activeTextEditor?.document;
  if (!document || document.isUntitled) {
    await vscode.window.showInformationMessage("Save the program first, with a name that ends in .t.");
    return;
  }
  const path = document.uri.fsPath;
  if (path.includes("${")) {
    await vscode.window.showErrorMessage("VS Code takes ${ in a path for a variable. Rename the file or its folder.");
    return;
  }
  await vscode.workspace.saveAll(false);
  // With no folder open, VS Code lets a task start only in the home folder.
  const cwd = vscode.workspace.workspaceFolders?.length ? dirname(path) : homedir();
  const execution = new vscode.ProcessExecution(command(), [subcommand, path], { cwd });
  const task = new vscode.Task({ type: "process" }, vscode.TaskScope.Workspace, subcommand, "turing", execution);
  task.presentationOptions = { focus: true, clear: true };
  await vscode.tasks.executeTask(task);
}

async function stopServer() {
  if (client?.isRunning()) await client.stop();
}

/** @param {import("vscode").FileSystemWatcher} fileEvents */
async function restartServer(fileEvents) {
  await stopServer();
  client = new LanguageClient("turing", "Turing", { command: command(), args: ["lsp"] }, {
    documentSelector: [{ language: "turing" }],
    synchronize: { fileEvents },
  });
  await client.start().catch(() => {
    void askForPath();
  });
}

async function askForPath() {
  const message = `"${command()}" could not be started. Install turing, or say where it is.`;
  if (await vscode.window.showErrorMessage(message, "Open Settings")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "turing.path");
  }
}

/** @param {import("vscode").ExtensionContext} context */
exports.activate = async (context) => {
  const fileEvents = vscode.workspace.createFileSystemWatcher("**/*.{t,tu,ti,inc}");
  let started = restartServer(fileEvents);
  context.subscriptions.push(
    fileEvents,
    vscode.commands.registerCommand("turing.run", () => start("run")),
    vscode.commands.registerCommand("turing.explore", () => start("explore")),
    vscode.workspace.onDidChangeConfiguration((change) => {
      // Settings are saved as they are typed, so each restart waits for the one before.
      if (change.affectsConfiguration("turing.path")) started = started.then(() => restartServer(fileEvents));
    }),
  );
  await started;
};

exports.deactivate = stopServer;
