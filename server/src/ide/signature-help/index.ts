import type { Opened } from "../workspace";
import { signatureHelpAt } from "./signatures";
import type { SignatureHelp } from "./types";

/** An unclosed call ends before the cursor, so there the mended text is asked. */
export function signatureHelp(opened: Opened, offset: number): SignatureHelp | undefined {
  const { source, frontend } = opened;
  const help = signatureHelpAt(opened.model(), source.id, offset);
  const [probe] = help?.activeParameter === undefined ? frontend.completionContexts(source, offset) : [];
  const mended = probe && signatureHelpAt(opened.modelOf(probe.source), source.id, probe.span.start);
  return help === undefined || mended?.label === help.label ? mended : help;
}
