import type { DocumentSession } from "../document-sessions";
import { signatureHelpAt } from "./signatures";
import type { SignatureHelp } from "./types";

/** An unclosed call ends before the cursor, so the repaired text of the completion context is tried too. */
export function signatureHelp(session: DocumentSession, offset: number): SignatureHelp | undefined {
  const { source, frontend } = session;
  const help = signatureHelpAt(session.model(), source.id, offset);
  const [context] = help?.activeParameter === undefined ? frontend.completionContexts(source, offset) : [];
  const repaired = context && signatureHelpAt(session.modelOf(context.source), source.id, context.span.start);
  return help === undefined || repaired?.label === help.label ? repaired : help;
}
