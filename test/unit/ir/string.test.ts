import assert from "node:assert/strict";
import fc from "fast-check";
import { HOLE } from "../../../server/src/base/text";
import { indexAtOffset, sourceEndOf, sourceStartOf, toMappedText } from "../../../server/src/ir/string";
import { SETTINGS } from "../support/mutations";
import { characterSources, type Language, lowerString } from "../support/strings";

/** Each case has an expression, its characters, and the source of each character. A hole maps to its expression. */
const CASES: Record<Language, Record<string, [string, string, string[]]>> = {
  python: {
    "a plain literal": ['"ab"', "ab", ["a", "b"]],
    escapes: [String.raw`"a\n\x41\u00e9\101b"`, "a\nAéAb", ["a", "\\n", "\\x41", "\\u00e9", "\\101", "b"]],
    "an escape for a surrogate pair": ['"\\U0001F600a"', "😀a", ["\\U0001F600", "\\U0001F600", "a"]],
    "an unknown escape": ['"\\d"', "\\d", ["\\", "d"]],
    "a raw literal": ['R"\\n"', "\\n", ["\\", "n"]],
    CRLF: ['"""a\r\nb"""', "a\nb", ["a", "\r\n", "b"]],
    "a line continuation": ['"a\\\r\nb"', "ab", ["a", "b"]],
    "doubled braces in an f-string": ['f"{{a}}"', "{a}", ["{{", "a", "}}"]],
    "doubled braces in a plain literal": ['"{{"', "{{", ["{", "{"]],
    interpolation: ['f"a{name}\\t{size:>3}"', `a${HOLE}\t${HOLE}`, ["a", "name", "\\t", "size"]],
    "implicit concatenation": [`("a"  # first\n  '\\n' f"{b}")`, `a\n${HOLE}`, ["a", "\\n", "b"]],
    "concatenation with +": ['"a" + name + "\\tb"', `a${HOLE}\tb`, ["a", "name", "\\t", "b"]],
  },
  scala: {
    "a plain literal": ['"ab"', "ab", ["a", "b"]],
    escapes: [String.raw`"a\n\u00e9\"b"`, 'a\né"b', ["a", "\\n", "\\u00e9", '\\"', "b"]],
    "a backslash between triple quotes": ['"""\\n"""', "\\n", ["\\", "n"]],
    "a raw literal": ['raw"\\n$$"', "\\n$", ["\\", "n", "$$"]],
    CRLF: ['"""a\r\nb"""', "a\r\nb", ["a", "\r", "\n", "b"]],
    "doubled dollars in a plain literal": ['"$$\\t"', "$$\t", ["$", "$", "\\t"]],
    margins: ['"""|a\r\n   |b""".stripMargin', "a\r\nb", ["a", "\r", "\n", "b"]],
    "margins around a hole": [
      's""" |a\n  |$b |\n """.stripMargin.trim',
      `a\n${HOLE} |`,
      ["a", "\n", "b", " ", "|"],
    ],
    interpolation: ['s"a$name${b.c}d"', `a${HOLE}${HOLE}d`, ["a", "name", "b.c", "d"]],
    "interpolation with escapes": ['s"\\t$name$$"', `\t${HOLE}$`, ["\\t", "name", "$$"]],
    "format specifiers": ['f"$size%.2f%%%n"', `${HOLE}%\n`, ["$size%.2f", "%%", "%n"]],
    "concatenation with +": [`"a" + name + '"' + "\\t"`, `a${HOLE}"\t`, ["a", "name", `'"'`, "\\t"]],
  },
};

/** For each kind of literal: its delimiters, and the source of single characters with their values. */
const LITERALS: [Language, string, string, Record<string, string>][] = [
  ["python", '"', '"', { "\\n": "\n", "\\\\": "\\", '\\"': '"', "\\x41": "A", "\\007": "\x07", "{": "{" }],
  ["python", 'f"""', '"""', { "{{": "{", "}}": "}", "\r\n": "\n", "\n": "\n", "\\u00e9": "é", "'": "'" }],
  ["scala", '"', '"', { "\\n": "\n", "\\\\": "\\", '\\"': '"', "\\uu0041": "A", $: "$", "%": "%" }],
  ["scala", 's"""', '"""', { $$: "$", "\\t": "\t", "\n": "\n", "|": "|" }],
  ["scala", 'f"', '"', { "%%": "%", "%n": "\n", "${size}%3d": HOLE, "\\\\": "\\" }],
];

for (const language of ["python", "scala"] as const)
  describe(`the source map of a string in ${language}`, () => {
    for (const [name, [expression, characters, sources]] of Object.entries(CASES[language]))
      it(`covers ${name}`, async () => {
        const { text, segments } = await lowerString(language, expression);
        const expected = sources.map((source, index) => [characters[index], source]);
        assert.deepEqual(characterSources(text, segments), expected);
      });

    it("is absent from segments that equal their source", async () => {
      const { segments } = await lowerString(
        language,
        language === "python" ? 'f"a{b}c" + "d"' : 's"a${b}c" + "d"',
      );
      const maps = segments.flatMap((segment) => (segment.kind === "literal" ? [segment.sourceMap] : []));
      assert.deepEqual(maps, [undefined, undefined, undefined]);
    });

    it("has no offsets outside the text", async () => {
      const mapped = toMappedText((await lowerString(language, '"a\\n"')).segments);
      for (const index of [-1, 2])
        assert.equal(sourceStartOf(mapped, index) ?? sourceEndOf(mapped, index), undefined);
    });

    for (const [, opener, closer, sequences] of LITERALS.filter(([name]) => name === language))
      it(`maps each character in ${opener}…${closer} to source that decodes to it`, async () => {
        const pieces = fc.array(
          fc.constantFrom(...Object.entries({ ...sequences, a: "a", " ": " ", é: "é" })),
        );
        const property = fc.asyncProperty(
          fc.array(pieces, { minLength: 1, maxLength: 3 }),
          async (literals) => {
            const code = literals.map(
              (literal) => opener + literal.map(([source]) => source).join("") + closer,
            );
            const { text, segments } = await lowerString(language, code.join(" + "));
            const expected = literals.flat().map(([source, character]) => [character, source]);
            assert.deepEqual(characterSources(text, segments), expected);
            const mapped = toMappedText(segments);
            for (const index of expected.keys())
              assert.equal(indexAtOffset(mapped, sourceStartOf(mapped, index) ?? NaN), index);
          },
        );
        await fc.assert(property, SETTINGS);
      });
  });
