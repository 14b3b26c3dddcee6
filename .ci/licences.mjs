// Gathers the notices that the packages in a bundle require.

import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";

/** @param {string[]} inputs the paths of the files that were bundled */
export function licencesOf(inputs) {
  const folders = new Set(inputs.flatMap((path) => path.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
  return [...folders].sort().map((folder) => {
    const name = readdirSync(folder).find((other) => /^licen[cs]e/i.test(other));
    if (!name) throw new Error(`${folder} has no licence`);
    return `\n\n== ${folder.replace(/.*node_modules\//, "")}\n\n${readFileSync(join(folder, name), "utf8")}`;
  }).join("");
}
