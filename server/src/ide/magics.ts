/** Completion and hover for a notebook's magics and its `%%configure` cells. */
import { touches } from "../base/span";
import { findMagic, type MagicInfo, MAGICS, MAGICS_PAGE, SESSION_SETTINGS } from "../catalog/magics";
import { CURSOR } from "../ir/completion-marker";
import type { Session } from "../ir/notebook-session";
import { sessionJob } from "../semantic/notebook-session";
import type { Candidate } from "./completion/candidate";
import type { HoverText } from "./hover";
import { parameterCandidates, parameterHover } from "./job-parameters";
import { describeType, link, nameOfType } from "./reference/descriptions";

function describeMagic({ name, description, type, default: fallback }: MagicInfo): string {
  const facts = [type && `- **Takes:** ${describeType(type)}`, fallback && `- **Default:** \`${fallback}\``];
  return [`**\`${name}\`**`, description, facts.filter(Boolean).join("\n"), link(MAGICS_PAGE)]
    .filter(Boolean)
    .join("\n\n");
}

function asKey(magic: MagicInfo): Candidate {
  const { name: label, type } = magic;
  const detail = type === undefined ? "magic" : nameOfType(type);
  return {
    kind: "key",
    label,
    detail,
    documentation: describeMagic(magic),
    valueKind: type ? "string" : "none",
    hasChoices: type?.kind === "choice",
  };
}

export function magicCandidates(session: Session): Candidate[] {
  if (session.magics.some(({ name }) => name === `%${CURSOR}`)) return MAGICS.map(asKey);
  const magic = findMagic(session.magics.find(({ value }) => value?.text === CURSOR)?.name ?? "");
  if (magic?.type?.kind === "choice") {
    const documentation = describeMagic(magic);
    return magic.type.choices.map(({ value }) => ({
      kind: "value",
      label: value,
      value,
      detail: magic.name,
      documentation,
    }));
  }
  const isPresent = (name: string): boolean => session.settings.some(({ key }) => key === name);
  const parameters = session.settings.some(({ key, value }) => key === CURSOR || value.text === CURSOR)
    ? parameterCandidates([sessionJob(session, "")])
    : [];
  return [
    ...parameters,
    ...(isPresent(CURSOR) ? SESSION_SETTINGS.filter(({ name }) => !isPresent(name)).map(asKey) : []),
  ];
}

export function magicHover(session: Session, document: string, offset: number): HoverText | undefined {
  const named = [
    ...session.magics.map(({ name, nameSpan }) => ({ span: nameSpan, magic: findMagic(name) })),
    ...session.settings.map(({ key, keySpan }) => ({
      span: keySpan,
      magic: SESSION_SETTINGS.find(({ name }) => name === key),
    })),
  ].find(({ span }) => touches(span, document, offset));
  if (named?.magic !== undefined) return { span: named.span, markdown: describeMagic(named.magic) };
  return parameterHover([sessionJob(session, document)], document, offset);
}
