// Packs the extension into the file that is named, or dist/turing.vsix.

import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { createVSIX } from "@vscode/vsce";
import { buildSync } from "esbuild";
import { licencesOf } from "../../.ci/licences.mjs";

const here = fileURLToPath(new URL(".", import.meta.url));
const packagePath = resolve(process.argv[2] ?? join(here, "../../dist/turing.vsix"));
const draft = mkdtempSync(join(tmpdir(), "turing-vsix-"));
try {
  for (const name of ["package.json", "language-configuration.json", "turing.tmLanguage.json"]) {
    cpSync(join(here, name), join(draft, name));
  }
  const { metafile } = buildSync({
    entryPoints: [join(here, "extension.js")], outdir: draft,
    bundle: true, platform: "node", external: ["vscode"], minify: true, metafile: true,
  });
  writeFileSync(join(draft, "notices.txt"), licencesOf(Object.keys(metafile.inputs)));
  mkdirSync(dirname(packagePath), { recursive: true });
  await createVSIX({ cwd: draft, packagePath, dependencies: false, allowMissingRepository: true, skipLicense: true });
} finally {
  rmSync(draft, { recursive: true });
}
