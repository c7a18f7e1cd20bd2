import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { editorFiles } from "../../../scripts/codegen/editor-files";

describe("the generated snippets, grammars and schema", () => {
  for (const [name, text] of editorFiles()) {
    it(`are up to date in ${name}`, () => {
      const onDisk = readFileSync(path.join(__dirname, "../../..", name), "utf8").replaceAll("\r\n", "\n");
      assert.ok(onDisk === text, `${name} is stale. Run \`npm run generate\`.`);
    });
  }
});
