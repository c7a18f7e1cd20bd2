import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import fc from "fast-check";
import type { Document } from "../../server/src/api";
import { decodeString, quoteString, splitString } from "../../server/src/frontends/python/strings";
import { applyEdits, type Span } from "../../server/src/model/span";
import { RULES } from "../../server/src/rules";
import { joinCells } from "../../server/src/service/notebook";
import { service } from "./support/service";

/** `FUZZ_RUNS=20000 FUZZ_SEED=7` makes a long run of it. */
const SETTINGS = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 150) };

const EXAMPLES = path.join(__dirname, "../../examples");
const MAGICS = [
  "%glue_version 4.0\n%worker_type G.1X\n!ls",
  '%%configure\n{"--datalake-formats": "hudi", "timeout": 3}',
  "%%sql\nselect 1",
];

const SCRIPTS: Document[] = readdirSync(EXAMPLES)
  .filter((name) => /\.(?:py|scala)$/.test(name))
  .map((name) => ({ uri: `file:///${name}`, text: readFileSync(path.join(EXAMPLES, name), "utf8") }));

const SEEDS: Document[] = [
  ...SCRIPTS,
  {
    uri: "file:///rules.py",
    text: RULES.map(({ example }) => (example.language ? "" : example.wrong)).join(""),
  },
  joinCells(
    "file:///a.ipynb",
    [...MAGICS, ...RULES.slice(0, 5).map(({ example }) => example.wrong)].map((text) => ({
      text,
      languageId: "python",
    })),
  ).document,
];

const PIECES = [
  ...("\"'()[]{},:=.#\\%$!|*@ \t\n\r😀".match(/./gsu) ?? []),
  '"""',
  "f'",
  's"',
  "->",
  "${",
  "**",
  "if a:",
  "\n    ",
  "def f(",
  "lambda ",
  "else",
  "return ",
  "# glue-lens: ignore[",
  "// glue-lens: ignore\n",
  "%%configure",
  "\\u12",
  "None",
  "__cursor__",
];

const edits = fc.array(
  fc.tuple(fc.nat(), fc.constantFrom(0, 0, 1, 1, 3, 30), fc.constantFrom("", "", ...PIECES)),
  { minLength: 1, maxLength: 8 },
);

function edited(document: Document, [at, removed, added]: readonly [number, number, string]): Document {
  const start = at % (document.text.length + 1);
  return { ...document, text: document.text.slice(0, start) + added + document.text.slice(start + removed) };
}

describe("on mutated scripts", () => {
  it("no request fails, and no range lies outside the document", () =>
    fc.assert(
      fc.asyncProperty(fc.constantFrom(...SEEDS), fc.noBias(edits), async (seed, changes) => {
        const document = changes.reduce(edited, seed);
        const { text } = document;
        const offset = Math.min(((changes.at(-1)?.[0] ?? 0) % (text.length + 1)) + 1, text.length);
        const found = await service.check(document, {});
        const items = await service.complete(document, offset, {});
        const hover = await service.hover(document, offset, {});
        const ignore = found[0] && (await service.ignore(document, found[0], {}));
        await service.signatureHelp(document, offset, {});
        const spans: Span[] = [
          ...found.flatMap(({ span, related, fixes }) => [
            span,
            ...[...related, ...fixes.flatMap((fix) => fix.edits)].map((item) => item.span),
          ]),
          ...[
            ...items,
            ...items.flatMap(({ extraEdits }) => extraEdits),
            ...(await service.fixAll(document, {})),
            ...(hover ? [hover] : []),
            ...(ignore ? [ignore] : []),
          ].map(({ span }) => span),
        ];
        for (const { start, end } of spans)
          assert.ok(0 <= start && start <= end && end <= text.length, `${start}-${end} in\n${text}`);
        for (const { span } of items)
          assert.ok(
            span.start <= offset && offset <= span.end && !/[\r\n]/.test(text.slice(span.start, span.end)),
          );
        assert.equal((await service.maskSecrets(document)).length, text.length);
      }),
      SETTINGS,
    ));

  it("the findings after a series of edits equal those of a fresh parse", () =>
    fc.assert(
      fc.asyncProperty(fc.constantFrom(...SEEDS), fc.noBias(edits), async (seed, changes) => {
        let document = seed;
        for (const change of changes) {
          await service.check(document, {});
          await service.complete(document, change[0] % (document.text.length + 1), {});
          document = edited(document, change);
        }
        const reused = await service.check(document, {});
        service.close(document.uri);
        assert.deepEqual(reused, await service.check(document, {}));
      }),
      { ...SETTINGS, numRuns: SETTINGS.numRuns / 2 },
    ));

  it("the edits of one fix never overlap", () =>
    fc.assert(
      fc.asyncProperty(fc.constantFrom(...SEEDS), fc.noBias(edits), async (seed, changes) => {
        const document = changes.reduce(edited, seed);
        for (const fix of (await service.check(document, {})).flatMap(({ fixes }) => fixes)) {
          const growth = fix.edits.reduce(
            (sum, { span, text }) => sum + text.length - (span.end - span.start),
            0,
          );
          assert.equal(applyEdits(document.text, fix.edits).length, document.text.length + growth);
        }
      }),
      SETTINGS,
    ));
});

describe("a Python string literal", () => {
  const texts = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.array(fc.constantFrom(...PIECES)).map((parts) => parts.join("")),
  );

  it("reads back as the text that it was written from", () => {
    fc.assert(
      fc.property(texts, fc.constantFrom('"', "'"), (text, quote) => {
        fc.pre(text !== "" && !text.includes("\\N{"));
        const parts = splitString(quoteString(text, quote));
        assert.equal(parts && decodeString(parts.body, parts.prefix), text);
      }),
      SETTINGS,
    );
  });

  it("never decodes to more than was written", () => {
    fc.assert(
      fc.property(
        texts,
        fc.constantFrom("", "r", "f"),
        (body, prefix) => (decodeString(body, prefix)?.length ?? 0) <= body.length,
      ),
      SETTINGS,
    );
  });
});
