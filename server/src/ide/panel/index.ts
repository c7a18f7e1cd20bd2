/** The panel API: the queries and edits of the side panel, the code lens and the calculators on one document. */
import type { Location } from "../../base/line-index";
import { quote } from "../../base/messages";
import type { Span } from "../../base/span";
import type { GlueVersion } from "../../catalog/types";
import { addToUse } from "../../rules/helpers/option-edits";
import { sessionJob, sessionVersion } from "../../semantic/notebook-session";
import { optionFor } from "../../semantic/options/constraints";
import type { OptionsUse } from "../../semantic/types";
import type { Diagnostic, Document, Settings } from "../api";
import { SPLITS } from "../calculators";
import { changesToSetSplits, scansAt, splitsLenses } from "../calculators/splits-targets";
import { versionComment } from "../diagnostics/suppressions";
import type { DocumentSession } from "../document-sessions";
import { type JobSize, jobSizeOf, versionOf } from "../job-models";
import { locate } from "../locations";
import { createCallView } from "./call-view";
import { focusedCallsAt, groupId } from "./focused-calls";
import { initialValue, type PanelEdit, insertOption, whyCannotApply } from "./insert-option";
import { readsAndWritesOf, targetIn } from "./reads-and-writes";
import type { Inspection, Lens, SplitsTarget } from "./types";
import { ValueFormatter } from "./value-formatter";

/** An instance is bound to one version of a document and its settings. */
export interface PanelApi {
  inspect(offset: number, diagnostics: readonly Diagnostic[]): Inspection;
  /** `group` is an id from `inspect` at the same offset. */
  addOption(offset: number, group: string, key: string): PanelEdit | undefined;
  /** `comment` is the comment or magic that sets the version, if any. */
  glueVersion(): { readonly version?: GlueVersion; readonly comment?: Span };
  /** The location of the Glue version in the first job that sets one. */
  jobVersion(): (Location & { readonly name: string }) | undefined;
  jobSize(): JobSize;
  splitsLenses(): readonly Lens[];
  /** The DynamoDB scans that the cursor is on, or else all of the script's. */
  splitsTargets(offset: number): readonly SplitsTarget[];
  /** Returns `undefined` unless `offset` identifies one scan. */
  setSplits(offset: number, splits: number): PanelEdit | undefined;
}

export interface PanelProvider {
  /** Returns `undefined` for a document without Glue code. */
  panelApi(document: Document, settings: Settings): Promise<PanelApi | undefined>;
  /** Returns `undefined` where no statement is valid. */
  openLine(document: Document, offset: number): Promise<PanelEdit | undefined>;
}

export function createPanelApi(session: DocumentSession): PanelApi {
  const { source, context } = session;
  const model = session.model();
  const { script, version } = model;
  const sessionJobs = script.session ? [sessionJob(script.session, source.id)] : [];
  const whyCannotAdd = (use: OptionsUse): string | undefined => {
    const change = addToUse(model, use, []);
    return whyCannotApply(session, use, change && [change]);
  };
  return {
    inspect(offset, diagnostics) {
      const formatter = new ValueFormatter(model, source.text);
      const viewContext = { formatter, version, diagnostics, whyCannotAdd };
      return {
        transfers: readsAndWritesOf(model, formatter),
        calls: focusedCallsAt(model, source, offset).map((focus) => createCallView(focus, viewContext)),
      };
    },

    addOption(offset, group, key) {
      const use = focusedCallsAt(model, source, offset)
        .flatMap(({ uses }) => uses)
        .find((candidate) => groupId(candidate) === group);
      const option = use && optionFor(use, key, version);
      // A second click may arrive before the panel has caught up with the first.
      if (!option || use.entries.some((entry) => entry.key.text === key)) return undefined;
      const change = addToUse(model, use, [{ key: option.key, value: initialValue(option) }]);
      return change && insertOption(session, option.key, [change]);
    },

    glueVersion() {
      const comment = script.comments.find((one) => versionComment({ ...script, comments: [one] }));
      const magic = sessionVersion(script.session) && sessionJobs[0]?.glueVersion;
      return { version, comment: (comment ?? magic)?.span };
    },

    jobVersion() {
      const job = context.jobs.find((candidate) => versionOf(candidate) !== undefined);
      const location = job?.glueVersion && locate(job.glueVersion.span, context);
      return job && location && { ...location, name: `the job ${quote(job.name)}` };
    },

    jobSize: () => jobSizeOf(sessionJobs.length > 0 ? sessionJobs : context.jobs),

    splitsLenses: () => splitsLenses(model),

    splitsTargets(offset) {
      const formatter = new ValueFormatter(model, source.text);
      return scansAt(model, source, offset).map(({ use, invocations, span }) => ({
        span,
        table: [...new Set(invocations.flatMap((each) => targetIn([each], formatter) ?? []))].join(", "),
        // No scan has this value, so it always needs a change.
        obstacle: whyCannotApply(session, use, changesToSetSplits(model, use, Number.MAX_SAFE_INTEGER)),
      }));
    },

    setSplits(offset, splits) {
      const [scan, other] = scansAt(model, source, offset);
      const changes = scan && !other ? changesToSetSplits(model, scan.use, splits) : undefined;
      return changes && insertOption(session, SPLITS.key, changes);
    },
  };
}
