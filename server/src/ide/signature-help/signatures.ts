/** Signature help and documentation for Glue calls, which other tools lack because `awsglue` is rarely installed. */
import { touches } from "../../base/span";
import type { Member, Parameter, Signature } from "../../catalog/calls/types";
import { CURSOR } from "../../ir/completion-marker";
import type { LibraryCall, SemanticModel } from "../../semantic/types";
import { link } from "../reference/descriptions";
import type { SignatureHelp } from "./types";

function documentedParameters({ parameters }: Signature): Parameter[] {
  return parameters.filter(({ description }) => description !== undefined);
}

/** Square brackets mark an optional parameter whose default is unknown. */
function labelOf({ name, required, default: defaultValue }: Parameter): string {
  if (required) return name;
  return defaultValue === undefined ? `[${name}]` : `${name}=${defaultValue}`;
}

export function labelOfSignature(signature: Signature): string {
  const rest = typeof signature.otherKeywords === "string" ? [] : ["**options"];
  const result =
    signature.returns === undefined || signature.returns.startsWith("transform")
      ? ""
      : ` -> ${signature.returns}`;
  return `${signature.name}(${[...documentedParameters(signature).map(labelOf), ...rest].join(", ")})${result}`;
}

export function describeMember(member: Member): string {
  if (member.kind === "attribute") return member.description ?? "";
  const parameters = documentedParameters(member).map(
    ({ name, description = "" }) => `- \`${name}\`: ${description}`,
  );
  const parts = [
    member.description,
    member.broken,
    parameters.join("\n"),
    member.source && link(member.source),
  ];
  return parts.filter(Boolean).join("\n\n");
}

export function describeSignature(signature: Signature): string {
  return `\`\`\`\n${labelOfSignature(signature)}\n\`\`\`\n\n${describeMember(signature)}`;
}

export function describeParameter(
  { name: call }: Signature,
  { name, description = "", required }: Parameter,
): string {
  return `**\`${name}\`** · ${required ? "required" : "optional"} parameter of \`${call}\`\n\n${description}`;
}

export function signatureHelpAt(
  { calls }: SemanticModel,
  document: string,
  offset: number,
): SignatureHelp | undefined {
  const isInside = ({ container: { span, hasSyntaxError }, signature }: LibraryCall): boolean =>
    signature.description !== undefined &&
    touches(span, document, offset) &&
    offset > span.start &&
    (offset < span.end || hasSyntaxError);
  const call = calls.filter(isInside).sort((a, b) => b.container.span.start - a.container.span.start)[0];
  if (call === undefined) return undefined;

  const { signature } = call;
  const documented = documentedParameters(signature);
  let position = signature.name.length + 1;
  const parameters = documented.map((parameter) => {
    const range = [position, position + labelOf(parameter).length] as const;
    position = range[1] + ", ".length;
    return { range, documentation: parameter.description ?? "" };
  });
  const active = documented.findIndex(({ name }) => {
    const span = call.arguments.get(name)?.site.span;
    return span !== undefined && touches(span, document, offset);
  });
  const isEmptySlot = call.otherKeywords.entries.some(({ key }) => key.text === CURSOR);
  const isOnItem = !isEmptySlot && call.container.items.some((span) => touches(span, document, offset));
  const next = isOnItem ? -1 : documented.findIndex(({ name }) => !call.arguments.has(name));
  const activeParameter = [active, next].find((index) => index >= 0);
  return {
    label: labelOfSignature(signature),
    documentation: signature.description ?? "",
    parameters,
    activeParameter,
  };
}
