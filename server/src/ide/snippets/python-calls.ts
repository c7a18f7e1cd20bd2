/** Renders call plans as Python. */
import type { CallPlan, SnippetOption } from "./plan";
import { code, indented, lines, tabStop, type Template } from "./template";

export function read(plan: CallPlan, context: string, frame: string): Template {
  const reader = plan.connector.stream === true ? "create_data_frame" : "create_dynamic_frame";
  return call(code`${frame} = ${context}.${reader}.from_options`, [
    ...connectionArguments(plan),
    code`transformation_ctx="${tabStop(`${frame}_from_${identifier(plan)}`)}"`,
  ]);
}

export function write(plan: CallPlan, context: string, frame: string): Template {
  return call(code`${context}.write_dynamic_frame.from_options`, [
    code`frame=${frame}`,
    ...connectionArguments(plan),
    code`transformation_ctx="${tabStop(`${frame}_to_${identifier(plan)}`)}"`,
  ]);
}

function connectionArguments({ connector, options, format, formatOptions }: CallPlan): Template[] {
  return [
    code`connection_type="${connector.name}"`,
    code`connection_options=${dict(options)}`,
    ...(format === undefined ? [] : [code`format=${literal(format)}`]),
    ...(formatOptions.length === 0 ? [] : [code`format_options=${dict(formatOptions)}`]),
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

/** The quotes are outside the tab stop, so that typing replaces only the text. */
export function literal({ text, fixed }: Pick<SnippetOption, "text" | "fixed">): Template {
  const escaped = JSON.stringify(text).slice(1, -1);
  return code`"${fixed ? escaped : tabStop(escaped)}"`;
}

function items(templates: readonly Template[]): Template {
  return lines("", ...templates.map((template) => indented(code`${template},`)), "");
}

export function identifier({ connector }: CallPlan): string {
  return connector.name.replace(/\W/g, "_");
}
