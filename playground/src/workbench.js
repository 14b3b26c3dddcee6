// The project that is open: its files, the one that is shown, and saving it.

import { byId, element, notify } from "./dom.js";
import { Editors } from "./editors.js";
import { isGoodName } from "./files.js";
import { listProjects, newProject, saveProject } from "./store.js";

/** @import { Content } from "./files.js" */
/** @import { Project } from "./store.js" */

const OPEN_PROJECT = "turing-project-1"; // in this tab's own storage

const FIRST_PROGRAM = `% Press Run. Then change something, and run it again.
var name : string
put "What is your name? " ..
get name : *
put "Hello, ", name, "!"
`;

export function blankProject() {
  return newProject("My program", new Map([["main.t", FIRST_PROGRAM]]), "main.t");
}

/**
 * A file is a program unless it is a unit, or another includes it.
 * @param {Map<string, Content>} files
 * @param {string} name
 */
export function isProgram(files, name) {
  const text = files.get(name);
  if (!/\.t$/i.test(name) || typeof text !== "string" || /^\s*unit\b/m.test(text)) return false;
  const lastPart = (/** @type {string} */ path) => path.toLowerCase().split(/[\\/]/).at(-1);
  const includes = (/** @type {Content} */ other) => typeof other === "string" &&
    [...other.matchAll(/^[ \t]*include[ \t]*"([^"\n]*)"/gm)].some(([, path]) => lastPart(path) === lastPart(name));
  return ![...files.values()].some(includes);
}

export class Workbench {
  project = blankProject();
  current = this.project.main;
  editors = new Editors((name, text) => {
    this.project.files.set(name, text);
    this.save();
  });
  /** @type {Set<Project>} */
  #unsaved = new Set();
  #saving = false;

  get hasUnsavedWork() {
    return this.#saving || this.#unsaved.size > 0;
  }

  /** Opens what this tab had before a reload, or else the newest project. */
  async restore() {
    const projects = await listProjects().catch(() => []);
    const id = sessionStorage.getItem(OPEN_PROJECT);
    this.open(projects.find((project) => project.id === id) ?? projects[0] ?? blankProject());
  }

  /** @param {Project} project */
  open(project) {
    this.editors.show(new Map(), ""); // so that Undo cannot reach into another project
    this.project = project;
    if (project.revision > 0) this.#remember();
    this.select(project.main);
  }

  /** A reload now opens this project, and no longer any link that it came from. */
  #remember() {
    sessionStorage.setItem(OPEN_PROJECT, this.project.id);
    if (location.hash) history.replaceState(null, "", location.pathname + location.search);
  }

  /** @param {string} name */
  select(name) {
    const { files } = this.project;
    const names = [...files.keys()].sort((a, b) => a.localeCompare(b));
    this.current = files.has(name) ? name : (names.find((other) => isProgram(files, other)) ?? names[0]);
    if (isProgram(files, this.current) || !files.has(this.project.main)) this.project.main = this.current;
    this.editors.show(files, this.current);
    const hadFocus = byId("files").contains(document.activeElement);
    byId("files").replaceChildren(...names.map((other) => element("button", {
      textContent: other,
      ariaPressed: String(other === this.current),
      onclick: () => this.select(other),
    })));
    const chosen = byId("files").querySelectorAll("button")[names.indexOf(this.current)];
    chosen.scrollIntoView({ inline: "nearest", block: "nearest" });
    if (hadFocus) chosen.focus();
    byId("main-name").textContent = this.project.main;
    this.#showName();
  }

  #showName() {
    if (document.activeElement !== byId("name")) Object.assign(byId("name"), { value: this.project.name });
    document.title = `${this.project.name} - Turing`;
  }

  /**
   * @param {string} question
   * @param {string} suggestion
   */
  #askForName(question, suggestion) {
    const name = prompt(question, suggestion)?.trim();
    if (!name) return undefined;
    const isTaken = [...this.project.files.keys()].some((other) => other.toLowerCase() === name.toLowerCase());
    if (isTaken) notify(`There is already a file called ${name}.`);
    else if (!isGoodName(name)) notify(`${name} cannot be a file's name. Try one like game.t.`);
    else return name.includes(".") ? name : `${name}.t`;
    return undefined;
  }

  addFile() {
    const name = this.#askForName("The name of the new file:", "new.t");
    if (name) this.put(new Map([[name, this.project.files.get(name) ?? ""]]), name);
    this.editors.focus();
  }

  renameFile() {
    const name = this.#askForName(`A new name for ${this.current}:`, this.current);
    if (!name || this.project.files.has(name)) return;
    const content = this.project.files.get(this.current) ?? "";
    this.project.files.delete(this.current);
    this.put(new Map([[name, content]]), name);
  }

  deleteFile() {
    if (this.project.files.size === 1) return notify("A project needs at least one file.");
    if (!confirm(`Delete ${this.current}?`)) return;
    this.project.files.delete(this.current);
    this.put(new Map(), this.project.main);
  }

  /**
   * @param {Map<string, Content>} files to add or replace
   * @param {string} shown
   */
  put(files, shown) {
    for (const [name, content] of files) this.project.files.set(name, content);
    this.select(shown);
    this.save();
  }

  async save() {
    this.#unsaved.add(this.project);
    if (this.#saving) return;
    this.#saving = true;
    // A project that changes meanwhile joins the set again, and so comes round once more.
    for (const project of this.#unsaved) {
      this.#unsaved.delete(project);
      try {
        const isCopy = await saveProject(project);
        if (isCopy) notify(`Another tab has changed this project, so your changes are saved as "${project.name}".`);
      } catch (error) {
        this.#unsaved.add(project);
        notify(`Your work could not be saved in this browser (${error}). Download it to keep it.`);
        break;
      }
    }
    this.#saving = false;
    if (this.project.revision > 0) this.#remember();
    this.#showName();
  }
}
