// Takes files in from the user's machine, and gives them back as a zip.

import { unzipSync, zipSync } from "fflate";

/**
 * Text is a string, and anything else is kept as it came.
 * @typedef {string | Blob} Content
 */

const MOST_BYTES = 200 << 20;
const MOST_FILES = 2000;

/** @param {string} name */
export function isSource(name) {
  return /\.(t|tu|ti|inc|tur)$/i.test(name);
}

/**
 * A name must stay within the project, here and when its zip is unpacked.
 * @param {string} name
 */
export function isGoodName(name) {
  return name.length < 250 && name.split("/").every((part) => /^[^.\\:\p{Cc}][^\\:\p{Cc}]*$/u.test(part));
}

/**
 * A program may be saved in any encoding that Turing reads. Other files are text only if that changes no byte.
 * @param {string} name
 * @param {Uint8Array<ArrayBuffer>} bytes
 * @returns {Content}
 */
export function contentOf(name, bytes) {
  const wide = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()];
  try {
    const isText = isSource(name) || (bytes.length < 1 << 20 && !bytes.includes(0));
    const encoding = (isSource(name) && wide) || "utf-8";
    if (isText) return new TextDecoder(encoding, { fatal: true, ignoreBOM: !isSource(name) }).decode(bytes);
  } catch {
    if (isSource(name)) return new TextDecoder("windows-1252").decode(bytes);
  }
  return new Blob([bytes]);
}

/** @param {Map<string, Content>} files */
export function bytesOf(files) {
  return Promise.all([...files].map(async ([name, content]) => {
    const bytes = new Uint8Array(await new Blob([content]).arrayBuffer());
    return /** @type {[string, Uint8Array]} */ ([name, bytes]);
  }));
}

/** @param {Map<string, Content>} files */
export async function zipOf(files) {
  const zip = zipSync(Object.fromEntries(await bytesOf(files)), { level: 1 });
  return new Blob([/** @type {Uint8Array<ArrayBuffer>} */ (zip)], { type: "application/zip" });
}

/**
 * @param {FileSystemEntry} entry
 * @returns {Promise<[string, File][]>}
 */
export async function filesUnder(entry) {
  if (entry.isFile) {
    const file = await new Promise((found, failed) => /** @type {FileSystemFileEntry} */ (entry).file(found, failed));
    return [[entry.fullPath.slice(1), file]];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  const files = [];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const batch = await new Promise((found, failed) => reader.readEntries(found, failed));
    if (batch.length === 0) return files;
    for (const child of batch) if (!child.name.startsWith(".")) files.push(...(await filesUnder(child)));
  }
}

/**
 * Reads files, and unpacks zips. A folder that holds them all is left out of their names, and returned.
 * @param {[string, File][]} picked
 */
export async function unpack(picked) {
  /** @type {[string, Content][]} */
  let files = [];
  let [size, count] = [0, 0];
  const admit = (/** @type {string} */ name, /** @type {number} */ bytes) => {
    if (!isGoodName(name) || /(^|\/)(__MACOSX\/|Thumbs\.db$)/.test(name)) return false;
    [size, count] = [size + bytes, count + 1];
    if (size > MOST_BYTES || count > MOST_FILES) throw new Error("it has more than 200 MiB, or 2,000 files");
    return true;
  };
  const slashed = (/** @type {string} */ name) => name.replaceAll("\\", "/");
  for (const [name, file] of picked) {
    if (!admit(name, file.size)) continue;
    const bytes = new Uint8Array(await file.arrayBuffer());
    const inside = /\.zip$/i.test(name)
      ? unzipSync(bytes, { filter: (entry) => admit(slashed(entry.name), entry.originalSize) })
      : { [name]: bytes };
    for (const [path, data] of Object.entries(inside)) files.push([slashed(path), contentOf(path, data.slice())]);
  }
  const folder = files[0]?.[0].match(/^[^/]+\//)?.[0];
  const isShared = folder !== undefined && files.every(([name]) => name.startsWith(folder));
  if (isShared) files = files.map(([name, content]) => [name.slice(folder.length), content]);
  return { files: new Map(files), folder: isShared ? folder.slice(0, -1) : undefined };
}
