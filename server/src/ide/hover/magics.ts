/** Hover for a notebook's magics and its `%%configure` cells. */
import { touches } from "../../base/span";
import { findMagic, SESSION_SETTINGS } from "../../catalog/magics";
import type { NotebookSession } from "../../ir/notebook-session";
import { sessionJob } from "../../semantic/notebook-session";
import { describeMagic } from "../reference/magics";
import { parameterHover } from "./job-parameters";
import type { HoverText } from "./types";

export function magicHover(
  session: NotebookSession,
  document: string,
  offset: number,
): HoverText | undefined {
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
