/** Handles the Check Workspace requests, which find and read files on disk as the CLI does. */
import { existsSync } from "node:fs";
import path from "node:path";
import { URI } from "vscode-uri";
import type { Config } from "../host/config";
import { reasonOf } from "../host/errors";
import { DEFINITION, findFiles, languageOfNamed } from "../host/files";
import { rulePageUrl } from "../host/installation";
import { sourceOf } from "../host/sources";
import type { Source } from "../host/sources/source";
import { readSmallText, readText } from "../host/text";
import type { Diagnostic } from "../ide/api";
import type { FileFinding, Position } from "../protocol";
import type { Context } from "./context";
import { fileOf } from "./convert";
import { on } from "./custom";
import { FileChangeType } from "./library";
import type { ProjectSync } from "./project-sync";

export function serveWorkspace(context: Context, projectSync: ProjectSync): void {
  on(context, "glueLens/listFiles", ({ folders, changed = [] }) => {
    // The client's own report of these changes is batched, and may come after the checks that follow.
    projectSync.filesChanged(changed.map((uri) => ({ uri, type: FileChangeType.Created })));
    const errors: string[] = [];
    const configs = new Map<string, Config>();
    const skips = (target: string): boolean => {
      const config = configs.get(path.dirname(target)) ?? context.settings.configFor(target);
      configs.set(path.dirname(target), config);
      return config.excludes(target);
    };
    const roots = folders.flatMap((uri) => fileOf(uri) ?? []);
    const files = findFiles(roots, { skips, onError: (message) => errors.push(message) });
    return { uris: files.map((file) => URI.file(file.path).toString()), troubles: errors };
  });

  on(context, "glueLens/checkFile", async ({ uri }) => {
    try {
      const result = await checkFile(context, uri);
      return result === undefined ? null : { ok: true, result };
    } catch (error) {
      return { ok: false, message: reasonOf(error) };
    }
  });
}

async function checkFile(
  { documents, projects, service, settings }: Context,
  uri: string,
): Promise<FileFinding[] | undefined> {
  const file = fileOf(uri);
  if (file === undefined || !existsSync(file)) return undefined;
  const languageId = languageOfNamed(file);
  // Most JSON and YAML in a folder defines no job, so a read error is not reported.
  const text = languageId === DEFINITION ? (readSmallText(file) ?? "") : readText(file);
  const source = sourceOf({ path: file, languageId, isNamed: false }, text);
  const { document } = source;
  if (!service.isGlue(document)) return undefined;
  try {
    const own = await settings.get(uri);
    if (own.excluded) return undefined;
    await projects.update(document.uri, file);
    const byFile = await service.check(document, own.settings);
    return (byFile.get(document.uri) ?? []).map((diagnostic) => toFileDiagnostic(source, diagnostic));
  } finally {
    if (documents.snapshot(document.uri) === undefined) {
      service.close(document.uri);
      projects.release(document.uri);
    }
    if (documents.snapshot(uri) === undefined) settings.forget(uri);
  }
}

/** A closed notebook's cells have no URIs, so the message names the cell. */
function toFileDiagnostic(source: Source, { rule, severity, message, span }: Diagnostic): FileFinding {
  const positionOf = (offset: number): Position => {
    const { line, column } = source.placeInFile(offset);
    return { line: line - 1, character: column - 1 };
  };
  const cell = source.cellOf(span.start);
  return {
    rule,
    severity,
    message:
      cell === undefined ? message : `Cell ${cell}, line ${source.placeOf(span.start).line}: ${message}`,
    range: { start: positionOf(span.start), end: positionOf(span.end) },
    link: rulePageUrl(rule),
  };
}
