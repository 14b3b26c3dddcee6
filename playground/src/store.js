// Keeps projects in the browser's database.
//
// A project is saved after every change. Each save checks that nobody else has saved since this tab last did, and
// if somebody has, it becomes a copy. So two tabs never overwrite each other.

/** @import { Content } from "./files.js" */

const VERSION = 1;

/**
 * @typedef {object} Project
 * @property {number} version of this format
 * @property {string} id
 * @property {string} name
 * @property {Map<string, Content>} files
 * @property {string} main the program that Run runs
 * @property {number} revision how many times it has been saved
 * @property {number} saved when that last was
 */

function newId() {
  return crypto.getRandomValues(new Uint32Array(3)).join("-");
}

/**
 * A new project is not stored until it is saved.
 * @param {string} name
 * @param {Map<string, Content>} files
 * @param {string} main
 * @returns {Project}
 */
export function newProject(name, files, main) {
  return { version: VERSION, id: newId(), name, files, main, revision: 0, saved: 0 };
}

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** @type {Promise<IDBDatabase> | undefined} */
let database;

/** @param {IDBTransactionMode} mode */
async function projects(mode) {
  if (!database) {
    const request = indexedDB.open("turing-playground", VERSION);
    request.onupgradeneeded = () => request.result.createObjectStore("projects", { keyPath: "id" });
    database = resultOf(request);
  }
  return (await database).transaction("projects", mode).objectStore("projects");
}

/** The newest is first. Those of a later format are left alone. */
export async function listProjects() {
  /** @type {Project[]} */
  const all = await resultOf((await projects("readonly")).getAll());
  return all.filter((project) => project.version === VERSION).sort((a, b) => b.saved - a.saved);
}

/** @param {Project} project */
export async function deleteProject(project) {
  await resultOf((await projects("readwrite")).delete(project.id));
}

/**
 * Saves of one project must not overlap.
 * @param {Project} project
 * @returns {Promise<boolean>} whether it had to become a copy
 */
export async function saveProject(project) {
  const store = await projects("readwrite");
  /** @type {Project | undefined} */
  const stored = await resultOf(store.get(project.id));
  const isTaken = stored !== undefined && stored.revision !== project.revision;
  const changes = {
    ...(isTaken && { id: newId(), name: `${project.name} (copy)` }),
    revision: project.revision + 1,
    saved: Date.now(),
  };
  store.put({ ...project, ...changes });
  await new Promise((resolve, reject) => {
    store.transaction.oncomplete = resolve;
    store.transaction.onabort = () => reject(store.transaction.error);
  });
  Object.assign(project, changes);
  return isTaken;
}
