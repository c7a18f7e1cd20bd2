/** Renders call plans as Python. */
import type { CallRenderer } from ".";
import { type CallPlan, literal, type SnippetOption, transformationContext } from "./plan";
import { code, indented, lines, tabStop, type Template } from "./template";

export const PYTHON_CALLS: CallRenderer = {
  read(plan, context, frame) {
    const reader = plan.connector.stream === true ? "create_data_frame" : "create_dynamic_frame";
    return call(code`${frame} = ${context}.${reader}.from_options`, connectionArguments(plan, frame));
  },

  write: (plan, context, frame) =>
    call(code`${context}.write_dynamic_frame.from_options`, [code`frame=${frame}`, ...connectionArguments(plan, frame)]),

  readTable: (context, frame, predicate) =>
    call(code`${frame} = ${context}.create_dynamic_frame.from_catalog`, [
      code`database="${tabStop("shop")}"`,
      code`table_name="${tabStop("orders")}"`,
      ...(predicate ? [code`push_down_predicate="${predicate}"`] : []),
      code`transformation_ctx="${tabStop(`${frame}_from_catalog`)}"`,
    ]),
};

function connectionArguments(plan: CallPlan, frame: string): Template[] {
  const { connector, options, format, formatOptions } = plan;
  return [
    code`connection_type="${connector.name}"`,
    code`connection_options=${dict(options)}`,
    ...(format === undefined ? [] : [code`format=${literal(format)}`]),
    ...(formatOptions.length === 0 ? [] : [code`format_options=${dict(formatOptions)}`]),
    code`transformation_ctx="${transformationContext(plan, frame)}"`,
  ];
}

export function call(callee: Template, args: readonly Template[]): Template {
  return code`${callee}(${items(args)})`;
}

export function dict(snippetOptions: readonly SnippetOption[]): Template {
  return code`{${items(snippetOptions.map((option) => code`"${option.key}": ${value(option)}`))}}`;
}

export function value(option: SnippetOption): Template {
  return option.list ? code`[${literal(option)}]` : literal(option);
}


function items(templates: readonly Template[]): Template {
  return lines("", ...templates.map((template) => indented(code`${template},`)), "");
}
