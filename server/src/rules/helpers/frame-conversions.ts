/** The fixes that turn one kind of frame into another. */
import type { Span } from "../../base/span";
import type { Change, Literal } from "../../ir/change";
import type { Analysis, Scope } from "../../semantic/types";
import type { Fix } from "../diagnostic";

export function toDataFrame(span: Span, certain: boolean): Fix {
  const value: Literal = { kind: "name", name: "toDF", on: { kind: "code", span }, arguments: [] };
  return { title: "Convert with toDF()", certain, changes: [{ kind: "replace", span, value }] };
}

export function nameOfConversion({ library }: Analysis): string {
  const { global, method } = library.toDynamicFrame;
  return method === undefined ? global : `${global}.${method}`;
}

export function toDynamicFrame(
  analysis: Analysis,
  span: Span,
  { contextName, hasConverter }: Scope,
  certain: boolean,
): Fix[] {
  const { library } = analysis;
  const { global, takesName } = library.toDynamicFrame;
  const module = library.globals.get(global)?.module;
  if (contextName === undefined || module === undefined) return [];
  const name = nameOfConversion(analysis);
  const given: Literal[] = [
    { kind: "code", span },
    { kind: "name", name: contextName },
    ...(takesName ? ["frame"] : []),
  ];
  const changes: Change[] = [{ kind: "replace", span, value: { kind: "name", name, arguments: given } }];
  if (!hasConverter) changes.push({ kind: "addImport", use: span, module, name: global });
  return [{ title: `Convert with ${name}`, certain, changes }];
}
