import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { LimitError } from "../../../../server/src/base/limits";
import { read, scan } from "../../support/calls";
import { check, expectDiagnostics } from "../../support/service";

const JOB = readFileSync(path.join(__dirname, "../../../../examples/job_with_mistakes.py"), "utf8");
const TYPO = scan('«"splits"»: 2');
const REPORTED = ["warning unknown-option"];

describe("the diagnostics are those of a clean file with", () => {
  const summary = async (text: string) =>
    (await check(text)).map(({ message, span }) => [message, text.slice(span.start, span.end)]);
  const variants = {
    CRLF: JOB.replaceAll("\n", "\r\n"),
    "lone carriage returns": JOB.replaceAll("\n", "\r"),
    "a byte order mark": `\uFEFF${JOB}`,
    tabs: JOB.replaceAll("    ", "\t"),
    "text that is not ASCII": JOB.replaceAll("orders =", "größe = '😀'; orders =").replaceAll(
      '"read_',
      '"😀é',
    ),
    "no-break spaces from a web page": JOB.replaceAll("    ", "\u00a0\u00a0\u00a0\u00a0"),
    "Python 2": JOB.replaceAll(
      "\n\n",
      '\nprint "step", 1\nprint >>sys.stderr, `x`\ntry:\n  x = 10L\nexcept IOError, e:\n  raise ValueError, "no"\n',
    ),
    "Terraform placeholders": JOB.replace('"orders"', "${table}")
      .replace('"read_returns"', "${jsonencode(var.name)}")
      .replace("\n\n", "\n%{ if debug }\nx = ${x}\n%{ endif }\n"),
    "Jinja placeholders": JOB.replace('"orders"', "{{ table }}")
      .replace('"shop"', "{{ name | tojson }}")
      .replace("\n\n", "\n{% if debug %}\nx = 1\n{% endif %}\n"),
  };
  for (const [name, text] of Object.entries(variants)) {
    it(name, async () => {
      assert.deepEqual(await summary(text), await summary(JOB));
    });
  }

  it("a placeholder in a dict that lacks a key", async () => {
    for (const value of ["${splits}", "{{ splits }}"]) {
      assert.deepEqual(
        (await check(read("dynamodb", `{"dynamodb.splits": ${value}}`))).map(({ rule }) => rule),
        ["missing-option"],
      );
    }
  });
});

describe("a script is still checked with", () => {
  const scripts = {
    "20,000 comment lines": "# note\n".repeat(20_000) + TYPO,
    "20,000 comment lines in a call": TYPO.replace("{", `{\n${"# note\n".repeat(20_000)}`),
    "20,000 statements": Array.from({ length: 20_000 }, (_, n) => `v${n} = f(${n})\n`).join("") + TYPO,
    "a string that is doubled sixty times": `s = "ab"\n${"s = s + s\n".repeat(60)}${TYPO}`,
    "a list and a dict that are doubled sixty times": `a = [1]\nd = {}\n${"a = [a, a] + a\nd = {1: d, **d, 'x': d, 'y': d}\n".repeat(60)}gc.getSource(t, k=a, j=d)\n${TYPO}`,
    "a sum of 5,000 terms": `x = ${"a + ".repeat(5000)}a\n${TYPO}`,
    "a chain of 3,000 calls": `x = df${".withColumn(a, b)".repeat(3000)}\n${TYPO}`,
    "1,000 arms": `if a == 0:\n  pass\n${Array.from({ length: 1000 }, (_, n) => `elif a == ${n}:\n  x = ${n}\n`).join("")}${TYPO}`,
    "5,000 arms that set a name": `if a: pass\n${"elif b: x = 1\n".repeat(5000)}${TYPO}`,
    "5,000 branches that set one key": `d = {}\n${"if b: d['k'] = 1\n".repeat(5000)}${TYPO}`,
    "a deep diamond of classes": `class A0: pass\n${Array.from({ length: 40 }, (_, n) => `class B${n}(A${n}): pass\nclass C${n}(A${n}): pass\nclass D${n}(A${n}): pass\nclass A${n + 1}(B${n}, C${n}, D${n}): pass\n`).join("")}A40().missing\n${TYPO}`,
    "loops in loops": `${Array.from({ length: 30 }, (_, n) => `${" ".repeat(n)}for a in [1, 2, 3, 4]:\n`).join("")}${" ".repeat(30)}pass\n${TYPO}`,
  };
  for (const [name, text] of Object.entries(scripts)) it(name, () => expectDiagnostics(text, REPORTED));
});

describe("a script is rejected, and the next one still checked, with", () => {
  const scripts: [name: string, text: string, reason: RegExp][] = [
    [
      "20,000 nested brackets",
      `x = ${"[".repeat(20_000)}${"]".repeat(20_000)}\n`,
      /brackets nest more than 200 deep/,
    ],
    [
      "700 levels of indentation",
      Array.from({ length: 700 }, (_, n) => `${" ".repeat(n)}if a:\n`).join(""),
      /blocks nest more than 200 deep/,
    ],
    [
      "deep calls in deep blocks",
      `def f0(): pass\n${Array.from({ length: 15 }, (_, n) => `def f${n + 1}():\n${Array.from({ length: 90 }, (__, m) => `${" ".repeat(m + 1)}if a:\n`).join("")}${" ".repeat(91)}f${n}()\n`).join("")}f15()\n`,
      /too deep to follow/,
    ],
    ["50 MB of text", "x = 1\n".repeat(9_000_000), /more than 3,000,000 characters/],
  ];
  for (const [name, text, reason] of scripts) {
    it(name, async () => {
      await assert.rejects(
        check(`import awsglue\n${text}`),
        (error) => error instanceof LimitError && reason.test(error.message),
      );
      await expectDiagnostics(TYPO, REPORTED);
    });
  }
});
