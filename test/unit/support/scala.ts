/** Runs the service on marked Scala. `«…»` marks the span of a diagnostic, and `▮` the cursor. */
import assert from "node:assert/strict";
import { applyEdits } from "../../../server/src/base/text-edits";
import { loadGrammar } from "../../../server/src/frontends/shared/syntax";
import type { Document } from "../../../server/src/ide/api";
import { readWasm, service, unmarked } from "./service";
import type { Settings } from "./test-service";

export const scala = (marked: string): Document => ({ uri: "file:///Job.scala", text: unmarked(marked) });

export const check = (text: string, settings: Settings = {}) => service.check(scala(text), settings);

/** A source, with the code of its options. */
export const source = (type: string, options: string) =>
  `glueContext.getSourceWithFormat(connectionType = "${type}", options = JsonOptions(${options}))\n`;

export const TABLE = '"dynamodb.input.tableName" -> "t"';
export const JSON_TABLE = '"dynamodb.input.tableName": "t"';

/** A DynamoDB source. */
export const scan = (options: string) => source("dynamodb", options);

export async function expectDiagnostics(marked: string, ...expected: string[]) {
  assert.ok(service.isGlue(scala(marked)), "the snippet has nothing of Glue in it");
  const found = await check(marked);
  const marks = found.flatMap(({ span }) => [
    { span: { ...span, end: span.start }, text: "«" },
    { span: { ...span, start: span.end }, text: "»" },
  ]);
  assert.deepEqual(
    { text: applyEdits(unmarked(marked), marks), rules: found.map(({ rule }) => rule) },
    { text: marked, rules: expected },
    `Got:\n${applyEdits(unmarked(marked), marks)}\n${found.map(({ rule, message }) => `${rule}: ${message}`).join("\n")}`,
  );
}

const wholeFileParser = loadGrammar(readWasm, "tree-sitter-scala.wasm", () => true);

/** Parses the whole text at once, so it does not depend on the product's splitting or repairs. */
export async function assertParses(text: string) {
  assert.equal((await wholeFileParser)(text, (offset) => offset).hasError, false, `does not parse:\n${text}`);
}

/** The text after the first fix of the first diagnostic. */
export async function fixed(text: string) {
  const [diagnostic] = await check(text);
  assert.ok(diagnostic?.fixes[0], `there is no fix for: ${diagnostic?.message}`);
  const result = applyEdits(text, diagnostic.fixes[0].edits);
  await assertParses(result);
  return result;
}

/** The text after accepting an item, with the cursor marked. */
export async function accept(marked: string, label: string) {
  const items = await service.complete(scala(marked), marked.indexOf("▮"), {});
  const item = items.find((candidate) => candidate.label === label);
  assert.ok(item, `${label} is not offered in:\n${marked}`);
  return applyEdits(unmarked(marked), [...item.extraEdits, { span: item.span, text: `${item.insert}▮` }]);
}
