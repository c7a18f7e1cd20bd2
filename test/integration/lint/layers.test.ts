import assert from "node:assert/strict";
import path from "node:path";
import { ESLint } from "eslint";
import ts from "typescript-eslint";

const LAYER_RULES = ["layers/import-direction", "no-restricted-globals"];

// The project's own config, less the type checker, which needs files on disk.
const eslint = new ESLint({
  cwd: path.join(__dirname, "../../.."),
  overrideConfig: ts.configs.disableTypeChecked,
  ruleFilter: ({ ruleId }) => LAYER_RULES.includes(ruleId),
});

async function lintMessages(filePath: string, code: string) {
  const results = await eslint.lintText(code, { filePath });
  return results.flatMap((result) => result.messages.map(({ message }) => message));
}

const FORBIDDEN: [file: string, code: string, message: string][] = [
  ["server/src/catalog/a.ts", 'import "../ir/script";', "catalog must not import ir"],
  ["server/src/ir/a.ts", 'import type { A } from "../catalog";', "ir must not import catalog"],
  ["server/src/rules/a.ts", 'import "../frontends/python";', "rules must not import frontends"],
  ["server/src/rules/a.ts", 'import "./../ir/../interpreter/a";', "rules must not import interpreter"],
  ["server/src/interpreter/a.ts", 'export * from "../rules";', "interpreter must not import rules"],
  ["server/src/interpreter/a.ts", 'export { a } from "../libraries/a";', "must not import libraries"],
  ["server/src/semantic/a.ts", 'void import("../ide");', "semantic must not import ide"],
  ["server/src/base/a.ts", 'type A = import("../ir/script").Script;', "base must not import ir"],
  ["server/src/ide/a.ts", 'import "../lsp/server";', "ide must not import lsp"],
  ["server/src/project/a.ts", 'import "node:fs";', 'project must not import "node:fs"'],
  ["server/src/frontends/a.ts", 'import "path";', 'frontends must not import "path"'],
  ["server/src/interpreter/a.ts", 'import "web-tree-sitter";', "Only frontends may"],
  ["server/src/ide/a.ts", 'import "vscode-languageserver/node";', "Only lsp, cli, host, main"],
  ["server/src/lsp/a.ts", 'import "vscode";', "Only client may"],
  ["server/src/rules/a.ts", "console.log(1);", "The core does no I/O"],
  ["server/src/ide/a.ts", "globalThis.process.exit();", "The core does no I/O"],
  ["server/src/helpers/a.ts", "export {};", "helpers is not a layer"],
  ["client/src/a.ts", 'import "../../server/src/catalog";', "client must not import catalog"],
  [
    "client/src/a.ts",
    'import type { A } from "../../server/src/ide/panel/types";',
    "client must not import ide",
  ],
  ["server/src/protocol.ts", 'import { a } from "./ide/panel/types";', "protocol must use `import type`"],
  ["server/src/protocol.ts", 'export * from "./base/span";', "protocol must use `import type`"],
  ["server/src/protocol.ts", 'import type { A } from "./lsp/server";', "protocol must not import lsp"],
  ["server/src/ide/a.ts", 'import type { A } from "../protocol";', "ide must not import protocol"],
];

const ALLOWED: [file: string, code: string][] = [
  ["server/src/frontends/python/a.ts", 'import "web-tree-sitter"; import "../../base/span";'],
  ["server/src/catalog/connectors/a.ts", 'import "../types"; import "./ir";'],
  ["server/src/rules/a.ts", 'import "../interpreter/values/a";'],
  ["server/src/ide/a.ts", 'import "./api"; import "../frontends/python";'],
  ["server/src/cli/a.ts", 'import "node:fs"; import "../ide"; console.log(process.argv);'],
  ["server/src/protocol.ts", 'import type { A } from "./base/span"; export type * from "./ide/panel/types";'],
  ["server/src/base/a.ts", 'import "vscode-languageserver-textdocument";'],
  ["server/src/main.ts", 'import "./cli/program"; process.exit();'],
  ["client/src/a.ts", 'import "vscode"; import "../../server/src/protocol";'],
];

describe("import directions", () => {
  for (const [file, code, message] of FORBIDDEN) {
    it(`refuses ${code} in ${file}`, async () => {
      const found = await lintMessages(file, code);
      assert.equal(found.length, 1, found.join("\n"));
      assert.ok(found[0]?.includes(message), found[0]);
    });
  }

  for (const [file, code] of ALLOWED) {
    it(`allows ${code} in ${file}`, async () => {
      assert.deepEqual(await lintMessages(file, code), []);
    });
  }
});
