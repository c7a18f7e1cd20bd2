import assert from "node:assert/strict";
import { scanText } from "../../../../server/src/frontends/python/lines";

const linesOf = (text: string) => scanText(text).lines.map((line) => line.text);

describe("Python line scanner", () => {
  it("joins physical lines inside brackets and strings, and after a backslash", () => {
    const statements = ["a = f(\n  1,\n)", 'b = """\n)\n"""', "c = 1 + \\\n2"];
    assert.deepEqual(linesOf(statements.join("\n")), statements);
  });

  it("separates trailing comments and whitespace from the code", () => {
    const { lines, comments } = scanText("if a:  # why\r\n\tb = '#'  \r\n");
    assert.deepEqual(lines, [
      { start: 0, end: 5, indent: 0, text: "if a:" },
      { start: 15, end: 22, indent: 8, text: "b = '#'" },
    ]);
    assert.deepEqual(comments, [{ start: 7, end: 12 }]);
  });

  it("ends a statement with an unclosed bracket where the next statement starts", () => {
    assert.deepEqual(linesOf("a = f(\n  1,\nb = 2\nimport c\n"), ["a = f(\n  1,", "b = 2", "import c"]);
  });
});
