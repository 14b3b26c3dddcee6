// A link carries a project's text in its fragment, which is never sent to the host.
//
// The fragment is "#v1." and then JSON, deflated and in unpadded base64url: {name, main, files: [[name, text], …]}.

import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import { isGoodName } from "./files.js";
import { newProject } from "./store.js";

/** @import { Project } from "./store.js" */

const PREFIX = "#v1.";
const MOST_BYTES = 2 << 20;

/** @param {Project} project */
export function fragmentFor({ name, main, files }) {
  const texts = [...files].filter(([, content]) => typeof content === "string");
  const json = strToU8(JSON.stringify({ name, main, files: texts }));
  if (json.length > MOST_BYTES) throw new Error("This project is too large for a link. Download it instead.");
  const binary = strFromU8(deflateSync(json), true);
  return PREFIX + btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** @param {string} fragment */
export function isLink(fragment) {
  return /^#v\d+\./.test(fragment);
}

/** @param {string} fragment */
export function projectIn(fragment) {
  if (!fragment.startsWith(PREFIX)) throw new Error("This link was made by a later version of the playground.");
  const damaged = new Error("This link is damaged. Perhaps only a part of it was copied.");
  /** @type {{ name?: unknown, main?: unknown, files?: unknown }} */
  let sent;
  try {
    const binary = atob(fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
    // With a buffer of its own, inflating cannot take more room than that.
    const json = inflateSync(strToU8(binary, true), { out: new Uint8Array(MOST_BYTES) });
    sent = JSON.parse(strFromU8(json)) ?? {};
  } catch {
    throw damaged;
  }
  const { name, main, files } = sent;
  const isFile = (/** @type {unknown} */ file) =>
    Array.isArray(file) && typeof file[0] === "string" && isGoodName(file[0]) && typeof file[1] === "string";
  if (typeof name !== "string" || typeof main !== "string") throw damaged;
  if (!Array.isArray(files) || files.length === 0 || !files.every(isFile)) throw damaged;
  return newProject(name, new Map(files), main);
}
