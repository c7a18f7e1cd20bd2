/** Compares two recordings, and separates differences in behaviour from differences in wording. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";

/** The response fields that hold prose. Markdown is recognised by its `kind` instead. */
const PROSE_FIELDS = new Set([
  "condition",
  "description",
  "detail",
  "message",
  "notes",
  "obstacle",
  "required",
  "title",
  "working",
]);
const EXAMPLES_PER_GROUP = 3;
const MAX_VALUE_LENGTH = 240;

interface Response {
  readonly context: string;
  readonly method: string;
  readonly result: unknown;
}

interface Difference {
  readonly isWording: boolean;
  /** The path to the value within the response, without array indices. */
  readonly field: string;
  readonly before: unknown;
  readonly after: unknown;
}

/** Prints the differences, and returns whether behaviour is identical. */
export function compare(before: string, after: string, limit: number): boolean {
  const names = readdirSync(after).filter((name) => name.endsWith(".jsonl"));
  if (names.length === 0) throw new Error(`${after} holds no recording.`);
  const behaviour = new Map<string, string[]>();
  const wording = new Map<string, string[]>();
  let responses = 0;
  for (const name of names) {
    const [old, current] = [readResponses(path.join(before, name)), readResponses(path.join(after, name))];
    for (const [key, { context, method }] of new Map([...old, ...current])) {
      responses++;
      for (const difference of diff(old.get(key)?.result, current.get(key)?.result, "", false)) {
        if (difference.isWording) {
          for (const pair of changedPhrases(difference)) addTo(wording, pair, context);
        } else {
          const values = `- ${format(difference.before)}\n      + ${format(difference.after)}`;
          addTo(behaviour, `${method} ${difference.field}`, `${context}\n      ${values}`);
        }
      }
    }
  }
  print("Wording", wording, limit, 0);
  print("Behaviour", behaviour, limit, EXAMPLES_PER_GROUP);
  const total = readdirSync(before).filter((name) => name.endsWith(".jsonl")).length;
  const count = (groups: Map<string, string[]>): number => [...groups.values()].flat().length;
  console.log(
    `Compared ${responses} responses in ${names.length} of ${total} recorded files: ` +
      `${count(behaviour)} behavioural differences, ${count(wording)} in wording (${wording.size} distinct).`,
  );
  return behaviour.size === 0;
}

function readResponses(file: string): Map<string, Response> {
  const lines = existsSync(file) ? readFileSync(file, "utf8").split("\n").filter(Boolean) : [];
  return new Map(
    lines.map((line) => {
      const [context, method, result]: [string, string, unknown] = JSON.parse(line);
      return [`${context} ${method}`, { context, method, result }];
    }),
  );
}

function diff(before: unknown, after: unknown, field: string, isProse: boolean): Difference[] {
  if (before === after) return [];
  if (Array.isArray(before) && Array.isArray(after)) {
    if (before.length !== after.length) {
      const [removed, added] = [without(before, after), without(after, before)];
      return [{ isWording: false, field: `${field}.length`, before: removed, after: added }];
    }
    return before.flatMap((item, index) => diff(item, after[index], `${field}[]`, isProse));
  }
  if (isRecord(before) && isRecord(after)) {
    return Object.keys({ ...before, ...after }).flatMap((key) => {
      const holdsProse = PROSE_FIELDS.has(key) || (key === "value" && before.kind === "markdown");
      return diff(before[key], after[key], `${field}.${key}`, holdsProse);
    });
  }
  const isWording = isProse && typeof before === "string" && typeof after === "string";
  return [{ isWording, field, before, after }];
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Returns the items that have no counterpart among `others`, apart from wording. */
function without(items: readonly unknown[], others: readonly unknown[]): unknown[] {
  const matches = (a: unknown, b: unknown): boolean => diff(a, b, "", false).every((d) => d.isWording);
  return items.filter((item) => !others.some((other) => matches(item, other)));
}

/** Reduces a change to the words that differ in each line, so that the messages of one template form one group. */
function changedPhrases({ before, after }: Difference): string[] {
  const [oldLines, newLines] = [String(before).split("\n"), String(after).split("\n")];
  if (oldLines.length !== newLines.length) return [changedPhrase(oldLines.join(" "), newLines.join(" "))];
  return oldLines.flatMap((line, index) =>
    line === newLines[index] ? [] : [changedPhrase(line, newLines[index] ?? "")],
  );
}

function changedPhrase(before: string, after: string): string {
  let [old, current] = [before.split(" "), after.split(" ")];
  const shares = (index: number): boolean =>
    Math.min(old.length, current.length) > 1 && old.at(index) === current.at(index);
  while (shares(0)) [old, current] = [old.slice(1), current.slice(1)];
  while (shares(-1)) [old, current] = [old.slice(0, -1), current.slice(0, -1)];
  return `${format(old.join(" "))} → ${format(current.join(" "))}`;
}

function format(value: unknown): string {
  const text = value === undefined ? "(absent)" : JSON.stringify(value, abbreviate);
  return text.length > MAX_VALUE_LENGTH ? `${text.slice(0, MAX_VALUE_LENGTH)}…` : text;
}

function abbreviate(key: string, value: unknown): unknown {
  if (isRecord(value) && "line" in value && "character" in value) return `${value.line}:${value.character}`;
  return key === "codeDescription" || key === "source" ? undefined : value;
}

function addTo(groups: Map<string, string[]>, key: string, example: string): void {
  const examples = groups.get(key) ?? [];
  examples.push(example);
  groups.set(key, examples);
}

function print(heading: string, groups: Map<string, string[]>, limit: number, exampleCount: number): void {
  if (groups.size === 0) return;
  console.log(`${heading}:`);
  for (const [key, examples] of [...groups].sort(([, a], [, b]) => b.length - a.length).slice(0, limit)) {
    console.log(`  ${examples.length}× ${key}`);
    for (const example of examples.slice(0, exampleCount)) console.log(`    ${example}`);
  }
  if (groups.size > limit) console.log(`  ${groups.size - limit} more groups. Raise --limit to see them.`);
}
