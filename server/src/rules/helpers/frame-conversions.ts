/** The fixes that convert between frame types. */
import type { Span } from "../../base/span";
import type { Library } from "../../catalog/calls/types";
import type { Change, Literal } from "../../ir/change";
import type { ContextInScope } from "../../semantic/types";
import type { Fix } from "../diagnostic";

export function toDataFrame(span: Span, certain: boolean): Fix {
  const value: Literal = { kind: "name", name: "toDF", on: { kind: "code", span }, arguments: [] };
  return { title: "Convert with toDF()", certain, changes: [{ kind: "replace", span, value }] };
}

export function nameOfConversion(library: Library): string {
  const { global, method } = library.toDynamicFrame;
  return method === undefined ? global : `${global}.${method}`;
}

export function toDynamicFrame(
  library: Library,
  span: Span,
  { contextName, hasConverter }: ContextInScope,
  certain: boolean,
): Fix[] {
  const { global, takesName } = library.toDynamicFrame;
  const module = library.globals.get(global)?.module;
  if (contextName === undefined || module === undefined) return [];
  const name = nameOfConversion(library);
  const args: Literal[] = [
    { kind: "code", span },
    { kind: "name", name: contextName },
    ...(takesName ? ["frame"] : []),
  ];
  const changes: Change[] = [{ kind: "replace", span, value: { kind: "name", name, arguments: args } }];
  if (!hasConverter) changes.push({ kind: "addImport", use: span, module, name: global });
  return [{ title: `Convert with ${name}`, certain, changes }];
}
