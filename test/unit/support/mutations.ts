/** Scripts to mutate, and the edits that people and accidents make to them. */
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import fc from "fast-check";
import type { Document } from "../../../server/src/ide/api";
import { joinCells } from "../../../server/src/ide/notebook";
import { SCRIPT_RULES } from "../../../server/src/rules";

/** `FUZZ_RUNS=20000 FUZZ_SEED=7` makes a long run of it. */
export const SETTINGS = {
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: Number(process.env.FUZZ_RUNS ?? 150),
};

const EXAMPLES = path.join(__dirname, "../../../examples");
const MAGICS = [
  "%glue_version 4.0\n%worker_type G.1X\n!ls",
  '%%configure\n{"--datalake-formats": "hudi", "timeout": 3}',
  "%%sql\nselect 1",
];

const SCRIPTS: Document[] = readdirSync(EXAMPLES)
  .filter((name) => /\.(?:py|scala)$/.test(name))
  .map((name) => ({ uri: `file:///${name}`, text: readFileSync(path.join(EXAMPLES, name), "utf8") }));

export const SEEDS: Document[] = [
  ...SCRIPTS,
  {
    uri: "file:///rules.py",
    text: SCRIPT_RULES.map(({ example }) => (example.language ? "" : example.wrong)).join(""),
  },
  joinCells(
    "file:///a.ipynb",
    [...MAGICS, ...SCRIPT_RULES.slice(0, 5).map(({ example }) => example.wrong)].map((text) => ({
      text,
      languageId: "python",
    })),
  ).document,
];

export const PIECES = [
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

export const edits = fc.array(
  fc.tuple(fc.nat(), fc.constantFrom(0, 0, 1, 1, 3, 30), fc.constantFrom("", "", ...PIECES)),
  { minLength: 1, maxLength: 8 },
);

export function edited(
  document: Document,
  [at, removed, added]: readonly [number, number, string],
): Document {
  const start = at % (document.text.length + 1);
  return { ...document, text: document.text.slice(0, start) + added + document.text.slice(start + removed) };
}

/** An edit to whole lines or names. It tends to leave the script valid, and so to change what flows where. */
type Mutation = (lines: string[], a: number, b: number) => string[];

const NAME_OR_STRING = /"[^"\n]*"|\b[A-Za-z_]\w*\b/g;

const MUTATIONS: Record<string, Mutation> = {
  delete: (lines, a) => lines.toSpliced(a, 1),
  deleteSeveral: (lines, a, b) => lines.toSpliced(a, 2 + (b % 6)),
  copy: (lines, a, b) => lines.toSpliced(b, 0, lines[a]),
  move: (lines, a, b) => lines.toSpliced(a, 1).toSpliced(b, 0, lines[a]),
  indent: (lines, a) => lines.with(a, `    ${lines[a]}`),
  dedent: (lines, a) => lines.with(a, lines[a].replace(/^ {1,4}/, "")),
  commentOut: (lines, a) => lines.with(a, `# ${lines[a]}`),
  addBlank: (lines, a) => lines.toSpliced(a, 0, ""),
  borrowWord(lines, a, b) {
    const [own, others] = [lines[a], lines[b]].map((line) => line.match(NAME_OR_STRING) ?? ["x"]);
    return lines.with(
      a,
      lines[a].replace(own[b % own.length], () => others[a % others.length]),
    );
  },
};

export const mutations = fc.tuple(fc.constantFrom(...Object.keys(MUTATIONS)), fc.nat(), fc.nat());

export function mutated(document: Document, [name, a, b]: readonly [string, number, number]): Document {
  const lines = document.text.split("\n");
  return { ...document, text: MUTATIONS[name](lines, a % lines.length, b % lines.length).join("\n") };
}
