// Checks the types of each folder that has a tsconfig.json, and fails if a script belongs to none of them.

import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";

const SKIPPED = new Set([".git", "bin", "dist", "node_modules"]);
// These are checked only by running them in a browser. Those that use them declare what they need in a .d.ts file.
const UNTYPED = /timeline[\\/](page|testdata)[\\/]\w+\.js$/;

/**
 * @param {string} folder
 * @returns {string[]}
 */
function filesUnder(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => !SKIPPED.has(entry.name))
    .flatMap((entry) => (entry.isDirectory() ? filesUnder(join(folder, entry.name)) : join(folder, entry.name)));
}

/** @param {string[]} args */
function tsc(...args) {
  return spawnSync(process.execPath, ["node_modules/typescript/bin/tsc", ...args], { encoding: "utf8" });
}

const files = filesUnder(".");
const checked = new Set();
for (const config of files.filter((file) => basename(file) === "tsconfig.json")) {
  const { status, stdout, stderr } = tsc("--project", config);
  process.stdout.write(stdout + stderr);
  if (status !== 0) process.exitCode = 1;
  for (const file of tsc("--project", config, "--listFilesOnly").stdout.split(/\r?\n/)) checked.add(resolve(file));
}
for (const file of files) {
  if (/\.[cm]?[jt]s$/.test(file) && !UNTYPED.test(file) && !checked.has(resolve(file))) {
    console.log(`${file}: no tsconfig.json includes this file; add one that extends tsconfig.base.json`);
    process.exitCode = 1;
  }
}
