// Starts the language server, and offers commands to run and explore the file in the editor.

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
  await vscode.workspace.saveAll(false);
  const path = document.uri.fsPath;
  const execution = new vscode.ProcessExecution(command(), [subcommand, path], { cwd: dirname(path) });
  const task = new vscode.Task({ type: "process" }, vscode.TaskScope.Workspace, subcommand, "turing", execution);
  task.presentationOptions = { focus: true, clear: true };
  await vscode.tasks.executeTask(task);
}

/** @param {import("vscode").ExtensionContext} context */
exports.activate = async (context) => {
  context.subscriptions.push(
    vscode.commands.registerCommand("turing.run", () => start("run")),
    vscode.commands.registerCommand("turing.explore", () => start("explore")),
  );
  client = new LanguageClient("turing", "Turing", { command: command(), args: ["lsp"] }, {
    documentSelector: [{ language: "turing" }],
    synchronize: { fileEvents: vscode.workspace.createFileSystemWatcher("**/*.{t,tu,ti,inc}") },
  });
  try {
    await client.start();
  } catch {
    vscode.window.showErrorMessage(`"${command()}" could not be started. Install turing, or set turing.path.`);
  }
};

exports.deactivate = () => client?.stop();
