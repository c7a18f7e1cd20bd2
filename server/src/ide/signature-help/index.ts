import type { Opened } from "../workspace";
import { signatureHelpAt } from "./signatures";
import type { SignatureHelp } from "./types";

/** An unclosed call ends before the cursor, so the repaired text of the completion context is tried too. */
export function signatureHelp(opened: Opened, offset: number): SignatureHelp | undefined {
  const { source, frontend } = opened;
  const help = signatureHelpAt(opened.model(), source.id, offset);
  const [context] = help?.activeParameter === undefined ? frontend.completionContexts(source, offset) : [];
  const repaired = context && signatureHelpAt(opened.modelOf(context.source), source.id, context.span.start);
  return help === undefined || repaired?.label === help.label ? repaired : help;
}
