import assert from "node:assert/strict";
import { LimitError } from "../../../../server/src/base/limits";
import { createService } from "../../../../server/src/ide";
import { joinCells } from "../../../../server/src/ide/notebook";
import { OPTIONS, SCAN } from "../../support/fixtures/scala-options";
import { check, expectDiagnostics, scala, scan, TABLE } from "../../support/scala";
import { readWasm, service, unmarked } from "../../support/service";

describe("nothing is reported in Scala for", () => {
  const silent: Record<string, string> = {
    "comments and characters": `/* /* " */ ${scan("Map()")} */ val quote = '"' // ${scan("Map()")}`,
  };
  for (const [name, text] of Object.entries(silent)) it(name, () => expectDiagnostics(text));
});

describe("a Scala document", () => {
  const text = scan(`Map(${TABLE}, "dynamodb.split" -> 8)`);

  it("is recognized by its file name, whatever its language id", async () => {
    assert.equal((await service.check({ ...scala(text), languageId: "plaintext" }, {})).length, 1);
  });

  it("loads its own grammar and no other, and only when it has Glue code", async () => {
    const loaded: string[] = [];
    const fresh = createService({
      readWasm: (name) => (loaded.push(name), readWasm(name)),
      log: assert.fail,
    });
    await fresh.check(scala("object A { event.getSource() }"), {});
    assert.equal(loaded.length, 0);
    await fresh.check(scala(text), {});
    assert.deepEqual(
      loaded.filter((name) => name.startsWith("tree-sitter")),
      ["tree-sitter-scala.wasm"],
    );
  });

  it("may be a notebook, whose cells are one script", async () => {
    const cells = ["%glue_version 4.0", `val options = ${unmarked(OPTIONS)}`, SCAN];
    const { document } = joinCells(
      "file:///a.ipynb",
      cells.map((cell) => ({ text: cell, languageId: "scala" })),
    );
    assert.deepEqual(
      (await service.check(document, {})).map(({ rule }) => rule),
      ["unknown-option"],
    );
  });

  it("is rejected past the nesting limit", async () => {
    for (const opener of ["(", "{", 's"${'])
      await assert.rejects(check(text + opener.repeat(20_000)), LimitError);
  });

  it("is still checked beside long chains and deep nesting", async () => {
    const oversized = [
      `val a = b${" + c".repeat(5000)}`,
      `b${".c()".repeat(5000)}`,
      `if (a) b${" else if (a) b".repeat(700)}`,
      `${"f { if (a) ".repeat(190)}b${"}".repeat(190)}`,
      `JsonOptions("""{"a": ${"[".repeat(20_000)}""")`,
    ];
    for (const code of oversized) assert.equal((await check(`${code}\n${text}`)).length, 1);
  });
});

describe("Scala", () => {
  it("is checked beside statements of many lines", async () => {
    const oversized = [
      `val a = "a" +\n${'"b" +\n'.repeat(20_000)}"c"`,
      `if (a) b\n${"else if (a) b\n".repeat(5000)}`,
      `f(\n${"  a\n".repeat(20_000)}`,
    ];
    for (const code of oversized) assert.equal((await check(`${code}\n${scan("Map()")}`)).length, 1);
  });
});
