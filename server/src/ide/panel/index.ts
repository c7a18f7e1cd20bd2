/** What the side panel, the code lens and the calculator ask about a document. */
import { quote } from "../../base/messages";
import type { Span } from "../../base/span";
import type { GlueVersion } from "../../catalog/types";
import { addToUse } from "../../rules/helpers/option-edits";
import { sessionJob, sessionVersion } from "../../semantic/notebook-session";
import { optionFor } from "../../semantic/options/constraints";
import type { Diagnostic, Document, Location, Settings } from "../api";
import { SPLITS } from "../calculators";
import { scansAt, settingSplits, splitsLenses } from "../calculators/splits-targets";
import { versionComment } from "../diagnostics/suppressions";
import { type Size, sizeOf, versionOf } from "../document-session";
import { locate } from "../locations";
import type { Opened, Workspace } from "../workspace";
import { type Viewing, viewOfCall } from "./call-view";
import { focusAt, groupId } from "./focused-calls";
import { insert, type Insertion, obstacleTo, startingValue } from "./insert-option";
import { openLine } from "./open-line";
import { targetIn, transfersOf } from "./reads-and-writes";
import type { Inspection, Lens, SplitsTarget } from "./types";
import { ValueFormatter } from "./value-formatter";

/** One version of a document under one set of settings. */
export interface PanelApi {
  inspect(offset: number, diagnostics: readonly Diagnostic[]): Inspection;
  /** `group` is an id from `inspect` at the same offset. */
  addOption(offset: number, group: string, key: string): Insertion | undefined;
  /** `comment` is the comment or magic that sets it, if any does. */
  glueVersion(): { readonly version?: GlueVersion; readonly comment?: Span };
  /** Where the first of its jobs to name a Glue version does so. */
  jobVersion(): (Location & { readonly name: string }) | undefined;
  jobSize(): Size;
  splitsLenses(): readonly Lens[];
  /** The scans that the cursor is on, or else all of the script's. */
  splitsTargets(offset: number): readonly SplitsTarget[];
  /** `undefined` unless `offset` identifies one scan. */
  setSplits(offset: number, splits: number): Insertion | undefined;
}

export interface PanelProvider {
  /** Nothing for a document with nothing of Glue in it. */
  assist(document: Document, settings: Settings): Promise<PanelApi | undefined>;
  /** `undefined` where no statement is valid. */
  openLine(document: Document, offset: number): Promise<Insertion | undefined>;
}

export function assisting(workspace: Workspace): PanelProvider {
  return {
    async assist(document, settings) {
      const opened = await workspace.open(document, settings);
      return opened && assistantFor(opened, settings);
    },
    openLine: (document, offset) => openLine(workspace, document, offset),
  };
}

function assistantFor(opened: Opened, settings: Settings): PanelApi {
  const { source } = opened;
  // Other requests may come between two questions, so each asks for the analysis anew.
  const { session } = opened.model().script;
  const sessionJobs = session ? [sessionJob(session, source.id)] : [];
  return {
    inspect(offset, diagnostics) {
      const model = opened.model();
      const shown = new ValueFormatter(model, source.text);
      const viewing: Viewing = {
        shown,
        version: model.version,
        problems: diagnostics.map(({ severity, message, span, fixes }) => ({
          severity,
          message,
          span,
          fixable: fixes.length > 0,
        })),
        obstacleTo(use) {
          const change = addToUse(model, use, []);
          return obstacleTo(opened, use, change && [change]);
        },
      };
      return {
        transfers: transfersOf(model, shown),
        calls: focusAt(model, source, offset).map((focus) => viewOfCall(focus, viewing)),
      };
    },

    addOption(offset, group, key) {
      const model = opened.model();
      const use = focusAt(model, source, offset)
        .flatMap(({ uses }) => uses)
        .find((candidate) => groupId(candidate) === group);
      const option = use && optionFor(use, key, model.version);
      // A second click may arrive before the panel has caught up with the first.
      if (!option || use.entries.some((entry) => entry.key.text === key)) return undefined;
      const change = addToUse(model, use, [{ key: option.key, value: startingValue(option) }]);
      return change && insert(opened, option.key, [change]);
    },

    glueVersion() {
      const { script, version } = opened.model();
      const comment = script.comments.find((one) => versionComment({ ...script, comments: [one] }));
      const magic = sessionVersion(script.session) && sessionJobs[0]?.glueVersion;
      return { version, comment: (comment ?? magic)?.span };
    },

    jobVersion() {
      const job = settings.jobs?.find((candidate) => versionOf(candidate) !== undefined);
      const location = job?.glueVersion && locate(job.glueVersion.span, settings);
      return job && location && { ...location, name: `the job ${quote(job.name)}` };
    },

    jobSize: () => sizeOf(sessionJobs.length > 0 ? sessionJobs : (settings.jobs ?? [])),

    splitsLenses: () => splitsLenses(opened.model()),

    splitsTargets(offset) {
      const model = opened.model();
      const shown = new ValueFormatter(model, source.text);
      return scansAt(opened, offset).map(({ use, invocations, span }) => ({
        span,
        table: [...new Set(invocations.flatMap((each) => targetIn([each], shown) ?? []))].join(", "),
        // No scan has this value, so it always needs a change.
        obstacle: obstacleTo(opened, use, settingSplits(model, use, Number.MAX_SAFE_INTEGER)),
      }));
    },

    setSplits(offset, splits) {
      const [scan, other] = scansAt(opened, offset);
      const changes = scan && !other ? settingSplits(opened.model(), scan.use, splits) : undefined;
      return changes && insert(opened, SPLITS.key, changes);
    },
  };
}
