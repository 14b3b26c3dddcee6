// Builds the playground, a static site, in the folder that is named, or in dist/playground.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { Marked } from "marked";
import { licencesOf } from "../.ci/licences.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const site = resolve(process.argv[2] ?? join(root, "dist/playground"));
process.chdir(root);

/** @type {Map<string, string | Uint8Array>} the site's files */
const files = new Map();
const read = (/** @type {string} */ path) => readFileSync(path, "utf8");

/** @param {string[]} args */
function go(...args) {
  const env = { ...process.env, GOOS: "js", GOARCH: "wasm" };
  return execFileSync(process.env.GO ?? "go", args, { env, encoding: "utf8" }).trim();
}

function addInterpreter() {
  const path = join(site, "turing.wasm");
  go("build", "-tags", "playground", "-trimpath", "-ldflags", "-s -w", "-o", path, "./cmd/playground");
  files.set("turing.wasm.gz", gzipSync(readFileSync(path), { level: 9 }));
  rmSync(path);
}

function addFonts() {
  const { Dir } = JSON.parse(go("mod", "download", "-json", "codeberg.org/go-fonts/liberation"));
  for (const family of ["mono", "sans", "serif"]) {
    for (const style of ["regular", "bold", "italic", "bolditalic"]) {
      const folder = join(Dir, `liberation${family}${style}`);
      const [name] = readdirSync(folder).filter((other) => other.endsWith(".ttf"));
      files.set(`fonts/${family}${style}.ttf`, readFileSync(join(folder, name)));
    }
  }
}

/** The pages that the site holds. A link to any other is left as its words. */
function pages() {
  const names = ["tutorial", "syntax"];
  const marked = new Marked({
    renderer: {
      link({ href, tokens }) {
        const [name, words] = [href.replace(/\.md$/, ""), this.parser.parseInline(tokens)];
        return names.includes(name) ? `<button class="place" data-page="${name}">${words}</button>` : words;
      },
    },
    walkTokens(token) {
      if (token.type === "image") files.set(token.href, readFileSync(join("docs", token.href)));
    },
  });
  return Object.fromEntries(names.map((name) => [name, marked.parse(read(`docs/${name}.md`), { async: false })]));
}

/** @type {string[]} the files that went into the bundles */
const bundled = [];

/**
 * @param {string} name
 * @param {string} entry
 * @param {Record<string, string | string[] | Record<string, string>>} constants
 * @param {string} [before]
 */
function addBundle(name, entry, constants, before = "") {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: root, entryPoints: [`playground/${entry}`],
    define: Object.fromEntries(Object.entries(constants).map(([key, value]) => [key, JSON.stringify(value)])),
    bundle: true, minify: true, write: false, metafile: true, target: "es2022", legalComments: "none",
  });
  files.set(name, before + outputFiles[0].text);
  bundled.push(...Object.keys(metafile.inputs));
}

mkdirSync(site, { recursive: true });
addInterpreter();
addFonts();
const examples = readdirSync("examples").filter((name) => name.endsWith(".t"));
const EXAMPLES = Object.fromEntries(examples.map((name) => [name, read(`examples/${name}`)]));
addBundle("main.js", "src/main.js", { EXAMPLES, PAGES: pages() });
addBundle("style.css", "style.css", {});
addBundle("worker.js", "workers/worker.js", {}, read(join(go("env", "GOROOT"), "lib/wasm/wasm_exec.js")));
files.set("notices.txt", read("cmd/turing/notices.txt") + licencesOf(bundled));

const SITE_FILES = ["./", ...files.keys()];
files.set("index.html", read("playground/index.html"));
const hash = createHash("sha256");
for (const content of files.values()) hash.update(content);
addBundle("offline.js", "workers/offline.js", { SITE_FILES, SITE_VERSION: hash.digest("hex").slice(0, 16) });

for (const [name, content] of files) {
  mkdirSync(join(site, name, ".."), { recursive: true });
  writeFileSync(join(site, name), content);
}
console.log(`The playground is in ${site}`);
