/** Renders call plans as Scala. */
import type { CallRenderer } from ".";
import { type CallPlan, literal, type SnippetOption, transformationContext } from "./plan";
import { code, indented, lines, tabStop, type Template } from "./template";

export const SCALA_CALLS: CallRenderer = {
  read(plan, context, frame) {
    const reader = plan.connector.stream === true ? "getDataFrame" : "getDynamicFrame";
    return code`val ${frame} = ${endpoint(plan, context, frame)}.${reader}()`;
  },

  write: (plan, context, frame) => code`${endpoint(plan, context, frame)}.writeDynamicFrame(${frame})`,

  readTable(context, frame, predicate) {
    const source = call(code`${context}.getCatalogSource`, [
      code`database = "${tabStop("shop")}"`,
      code`tableName = "${tabStop("orders")}"`,
      ...(predicate ? [code`pushDownPredicate = "${predicate}"`] : []),
      code`transformationContext = "${tabStop(`${frame}_from_catalog`)}"`,
    ]);
    return code`val ${frame} = ${source}.getDynamicFrame()`;
  },
};

function endpoint(plan: CallPlan, context: string, frame: string): Template {
  const { connector, direction, format, formatOptions } = plan;
  const kind = direction === "source" ? "Source" : "Sink";
  const hasFormat = format !== undefined;
  return call(code`${context}.get${kind}${hasFormat ? "WithFormat" : ""}`, [
    code`connectionType = "${connector.name}"`,
    code`${hasFormat ? "options" : "connectionOptions"} = ${options(plan.options)}`,
    ...(hasFormat ? [code`format = ${literal(format)}`] : []),
    ...(formatOptions.length === 0 ? [] : [code`formatOptions = ${options(formatOptions)}`]),
    code`transformationContext = "${transformationContext(plan, frame)}"`,
  ]);
}

/** Scala 2.11 does not allow a trailing comma. */
export function call(callee: Template, args: readonly Template[]): Template {
  const items = args.map((item, index) => indented(index < args.length - 1 ? code`${item},` : item));
  return args.length === 0 ? code`${callee}()` : code`${callee}(${lines("", ...items, "")})`;
}

export function options(snippetOptions: readonly SnippetOption[]): Template {
  const entries = snippetOptions.map((option) => option.list ? code`"${option.key}" -> Seq(${literal(option)})` : code`"${option.key}" -> ${literal(option)}`);
  return entries.length === 0 ? code`JsonOptions.empty` : code`JsonOptions(${call(code`Map`, entries)})`;
}
