/** Writes the reference pages, the snippets and the grammars from the rules and the catalog. */
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { editorFiles } from "./codegen/editor-files";
import { referenceFiles } from "./codegen/pages";

const ROOT = path.join(__dirname, "..");
const DOCS = path.join(ROOT, "docs");

const files = referenceFiles();

// Subfolders hold only generated pages, so clearing them drops the page of anything renamed or removed.
for (const folder of new Set([...files.keys()].map((name) => path.dirname(name)))) {
  if (folder !== ".") rmSync(path.join(DOCS, folder), { recursive: true, force: true });
  mkdirSync(path.join(DOCS, folder), { recursive: true });
}
for (const [name, text] of files) writeFileSync(path.join(DOCS, name), text);
console.log(`Wrote ${files.size} pages under docs/.`);

for (const [name, text] of editorFiles()) {
  writeFileSync(path.join(ROOT, name), text);
  console.log(`Wrote ${name}.`);
}
