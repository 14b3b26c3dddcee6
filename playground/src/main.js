// Joins the page's buttons and keys to the workbench and the runner.

import { byId, element, notify, showPanel, tabs } from "./dom.js";
import { bytesOf, contentOf, filesUnder, unpack, zipOf } from "./files.js";
import { compiled } from "./interpreter.js";
import { fragmentFor, isLink, projectIn } from "./link.js";
import { Runner } from "./runner.js";
import { deleteProject, listProjects, newProject } from "./store.js";
import { Workbench, blankProject, isProgram } from "./workbench.js";

/** @import { Project } from "./store.js" */

const bench = new Workbench();
let running = bench.project; // which gets the files that its program writes

const runner = new Runner({
  wrote(name, bytes) {
    if (running === bench.project) bench.put(new Map([[name, contentOf(name, bytes)]]), bench.current);
  },
  goTo(name, line, column) {
    if (!bench.project.files.has(name)) return;
    bench.select(name);
    bench.editors.goTo(line, column);
  },
  ended() {
    // Focus stays where it is after a game, or its last keys would be typed into the program.
    if (byId("status").textContent === "Not run") bench.editors.focus();
  },
});

async function job() {
  running = bench.project;
  const isTicked = (/** @type {string} */ id) => byId(id).matches(":checked");
  const files = await bytesOf(running.files);
  return { main: running.main, files, noRace: isTicked("no-race"), live: isTicked("live") };
}

/** @param {Project} project */
function open(project) {
  runner.stop();
  /** @type {HTMLDialogElement} */ (byId("chooser")).close();
  bench.open(project);
  bench.editors.focus();
}

/**
 * @param {string} name
 * @param {string} text
 */
function openSample(name, text) {
  open(newProject(name.replace(/\.t$/, ""), new Map([[name, text]]), name));
}

async function showChooser() {
  const projects = await listProjects().catch(() => []);
  byId("saved").replaceChildren(...projects.map((project) => {
    const row = element("li", {});
    const remove = async () => {
      if (!confirm(`Delete the project "${project.name}" from this browser?`)) return;
      await deleteProject(project);
      if (project.id === bench.project.id) bench.open(blankProject());
      await showChooser();
    };
    row.append(
      element("button", { textContent: project.name, onclick: () => open(project) }),
      element("small", { textContent: new Date(project.saved).toLocaleString() }),
      element("button", { textContent: "Delete", ariaLabel: `Delete ${project.name}`, onclick: remove }),
    );
    return row;
  }));
  const chooser = /** @type {HTMLDialogElement} */ (byId("chooser"));
  if (!chooser.open) chooser.showModal();
}

/**
 * A folder or a zip becomes a project. Loose files join the one that is open.
 * @param {[string, File][]} picked
 */
async function takeIn(picked) {
  const { files, folder } = await unpack(picked).catch((error) => {
    throw new Error(`That could not be opened: ${error.message}.`);
  });
  if (files.size === 0) throw new Error("That holds no file that can be opened.");
  const names = [...files.keys()];
  const programs = names.filter((name) => isProgram(files, name)).sort((a, b) => a.length - b.length);
  const main = programs.find((name) => /(^|\/)main\.t$/i.test(name)) ?? programs[0];
  const whole = folder ?? picked[0][0].match(/^(.*)\.zip$/i)?.[1];
  if (whole !== undefined) {
    open(newProject(whole, files, main ?? names[0]));
    return bench.save();
  }
  const replaced = names.filter((name) => bench.project.files.has(name));
  if (replaced.length === 0 || confirm(`Replace ${replaced.join(", ")}?`)) bench.put(files, main ?? bench.current);
}

async function download() {
  const href = URL.createObjectURL(await zipOf(bench.project.files));
  element("a", { href, download: `${bench.project.name}.zip` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function share() {
  const link = new URL(fragmentFor(bench.project), location.href).href;
  const lacking = [...bench.project.files.values()].some((content) => typeof content !== "string");
  const copied = await navigator.clipboard?.writeText(link).then(() => true, () => false);
  notify(`${copied ? "This link is on the clipboard" : "Copy this link"}. ` +
    (lacking ? "It leaves out pictures and sounds, which Download keeps. " : ""));
  const field = document.createElement("input");
  Object.assign(field, { id: "link", value: link, readOnly: true, ariaLabel: "The link" });
  byId("notice-text").appendChild(field);
  field.select();
}

/** F6 goes between the editor and the right-hand side, even from a window that takes every other key. */
function switchSides() {
  if (!byId("editor").contains(document.activeElement)) return bench.editors.focus();
  /** @type {HTMLElement | null} */ (document.querySelector(".panel:not([hidden]) [tabindex]"))?.focus();
}

/** @param {string} name */
function showPage(name) {
  const guide = byId("guide");
  guide.innerHTML = PAGES[name]; // our own pages, made when the site was built
  guide.scrollTop = 0;
  for (const code of guide.querySelectorAll("code.language-turing")) {
    const text = code.textContent ?? "";
    const onclick = () => openSample(text.match(/^% ([\w-]+\.t)\n/)?.[1] ?? "example.t", text);
    code.parentElement?.after(element("button", { textContent: "Open this program", onclick }));
  }
  for (const link of guide.querySelectorAll("button[data-page]")) {
    link.addEventListener("click", () => showPage(link.getAttribute("data-page") ?? name));
  }
}

function openLink() {
  if (!isLink(location.hash)) return;
  open(projectIn(location.hash));
  notify("This program came from a link. Read it, and then press Run. Your own work is under Open.");
}

/**
 * Does something, and tells the user if it fails.
 * @param {() => unknown} action
 */
async function attempt(action) {
  try {
    await action();
  } catch (error) {
    notify(error instanceof Error ? error.message : String(error));
  }
}

/** @type {Record<string, () => unknown>} by the id of the button */
const actions = {
  "run": async () => runner.run(await job()),
  "stop": () => runner.stop(),
  "explore": async () => runner.explore(await job()),
  "format": () => bench.editors.format(),
  "open": showChooser,
  "download": download,
  "share": share,
  "new-project": () => open(blankProject()),
  "pick-files": () => byId("file-picker").click(),
  "pick-folder": () => byId("folder-picker").click(),
  "add-file": () => bench.addFile(),
  "rename-file": () => bench.renameFile(),
  "delete-file": () => bench.deleteFile(),
  "widen": () => (byId("widen").ariaPressed = String(byId("widen").ariaPressed !== "true")),
  "dismiss": () => (byId("notice").hidden = true),
};
for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", () => attempt(action));

/** @type {Record<string, (() => unknown) | undefined>} */
const shortcuts = {
  "Ctrl+Enter": actions.run, "Ctrl+.": actions.stop, "Ctrl+e": actions.explore, "Ctrl+i": actions.format,
  "Ctrl+s": () => bench.save(), "Ctrl+;": switchSides, "F1": actions.run, "F2": actions.format, "F6": switchSides,
};
addEventListener("keydown", (event) => {
  const name = (event.ctrlKey || event.metaKey ? "Ctrl+" : "") + event.key;
  const isPlaying = event.target === document.getElementById("screen") && byId("stop").ariaDisabled === "false";
  const action = shortcuts[name];
  if (!action || event.altKey || (isPlaying && !["Ctrl+Enter", "Ctrl+.", "Ctrl+;", "F6"].includes(name))) return;
  event.preventDefault();
  event.stopPropagation();
  attempt(action);
}, { capture: true });

for (const tab of tabs()) tab.onclick = () => showPanel(tab.value);
byId("examples").append(...Object.entries(EXAMPLES).map(([name, text]) =>
  element("button", { textContent: name, onclick: () => openSample(name, text) })));

const nameField = /** @type {HTMLInputElement} */ (byId("name"));
nameField.oninput = () => {
  bench.project.name = nameField.value.trim() || "Untitled";
  bench.save();
};
for (const picker of /** @type {HTMLInputElement[]} */ ([byId("file-picker"), byId("folder-picker")])) {
  picker.onchange = async () => {
    /** @type {HTMLDialogElement} */ (byId("chooser")).close();
    await attempt(() => takeIn([...picker.files ?? []].map((file) => [file.webkitRelativePath || file.name, file])));
    picker.value = "";
  };
}
addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
addEventListener("drop", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  event.stopPropagation(); // or the editor would paste the file
  const entries = [...event.dataTransfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  attempt(async () => takeIn((await Promise.all(entries.map(filesUnder))).flat()));
}, { capture: true });
addEventListener("hashchange", () => attempt(openLink));
addEventListener("beforeunload", (event) => bench.hasUnsavedWork && event.preventDefault());

async function start() {
  showPage("tutorial");
  const { href } = location; // restoring a project takes the link out of the address
  await bench.restore();
  history.replaceState(null, "", href);
  await attempt(openLink);
  bench.editors.focus();
  await compiled.catch((error) => {
    throw new Error(`Turing could not be fetched (${error.message}). Reload the page to try again.`);
  });
  if (byId("status").textContent === "Loading…") byId("status").textContent = "Ready";
  // Without this, as on a page that is not secure, all works but offline.
  navigator.serviceWorker?.register("offline.js").catch(() => {});
}

attempt(start);
