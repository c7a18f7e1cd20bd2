/** The `check` command. */
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Document, Service, Settings } from "../api";
import type { GlueVersion } from "../catalog/types";
import { reasonOf } from "../host/errors";
import { createHost } from "../host/installation";
import { readSmallText } from "../host/project";
import { Projects } from "../host/projects";
import { readText } from "../host/text";
import type { Severity } from "../model/finding";
import { MAX_DEFINITION_SIZE } from "../model/limits";
import { createService } from "../service";
import { fixedConfig, nearestConfigs } from "./configs";
import { DEFINITION, findFiles, type SourceFile } from "./files";
import { FORMATTERS } from "./formats";
import type { CheckedFile } from "./formats/formatter";
import { Summary } from "./summary";
import { EXIT, type Terminal } from "./terminal";

/** Gravest first. Hints never fail a run. */
export const FAIL_LEVELS: readonly Severity[] = ["error", "warning", "info"];

export interface CheckOptions {
  readonly format: keyof typeof FORMATTERS;
  readonly glueVersion?: GlueVersion;
  readonly failOn: Severity;
  readonly config?: string;
}

/** Resolves to the exit code that the findings call for. Trouble is reported through `terminal.error`. */
export async function check(
  paths: readonly string[],
  options: CheckOptions,
  terminal: Terminal,
): Promise<number> {
  const configFor =
    options.config === undefined ? nearestConfigs(terminal) : fixedConfig(options.config, terminal);
  if (configFor === undefined) return EXIT.trouble;

  const service = createService(createHost(terminal.note.bind(terminal)));
  const projects = new Projects({ service, log: terminal.note.bind(terminal) }, fallbackRoots(paths));
  const named = new Set(paths);
  const formatter = FORMATTERS[options.format](terminal.colors);
  const summary = new Summary();
  const files = findFiles(paths, {
    skips: (target) => configFor(target)?.excludes(target) === true,
    onError: terminal.error.bind(terminal),
  });

  for (const file of files) {
    if (!terminal.isOpen) break;
    const config = configFor(file.path);
    if (config === undefined) continue;
    const settings = { ...config.settings, forcedGlueVersion: options.glueVersion };
    try {
      const document = readDocument(file, named.has(file.path));
      const isGlue = service.isGlue(document);
      const mayDefineJobs = file.languageId === DEFINITION;
      if (mayDefineJobs && !isGlue && !named.has(file.path)) continue;
      const surroundings = isGlue ? await projects.surroundingsOf(resolve(file.path)) : undefined;
      const checked =
        surroundings && (await checkFile(file, document, { ...settings, ...surroundings }, service));
      summary.add(checked?.diagnostics, mayDefineJobs);
      if (checked !== undefined && checked.diagnostics.length > 0)
        await terminal.print(formatter.add(checked));
    } catch (error) {
      terminal.error(`${file.path}: ${reasonOf(error)}`);
    }
  }

  await terminal.print(formatter.end());
  if (terminal.isOpen && !(terminal.troubled && summary.isEmpty)) terminal.note(summary.describe());
  const failing = FAIL_LEVELS.slice(0, FAIL_LEVELS.indexOf(options.failOn) + 1);
  return failing.some((severity) => summary.count(severity) > 0) ? EXIT.findings : EXIT.clean;
}

/** Outside a repository, a folder that is named alone is the whole project. */
function fallbackRoots(paths: readonly string[]): string[] {
  const folders = paths.filter(isFolder).map((named) => resolve(named));
  return paths.length === 1 ? [...folders, resolve()] : [resolve(), ...folders];
}

function isFolder(target: string): boolean {
  try {
    return statSync(target).isDirectory();
  } catch {
    return false;
  }
}

/** Most JSON and YAML in a folder is not ours, so trouble with it is reported only for a file that was named. */
function readDocument({ path, languageId }: SourceFile, isNamed: boolean): Document {
  const uri = pathToFileURL(path).href;
  if (languageId !== DEFINITION) return { uri, languageId, text: readText(path) };
  const text = isNamed ? readText(path) : (readSmallText(path) ?? "");
  if (text.length > MAX_DEFINITION_SIZE) throw new Error("too large for a job's definition (over 1 MB)");
  return { uri, text };
}

async function checkFile(
  { path, languageId }: SourceFile,
  document: Document,
  settings: Settings,
  service: Service,
): Promise<CheckedFile> {
  try {
    const diagnostics = await service.check(document, settings);
    const lines = TextDocument.create(document.uri, languageId, 0, document.text);
    return {
      path,
      diagnostics,
      maskedText: diagnostics.length > 0 ? await service.maskSecrets(document) : "",
      placeOf(offset) {
        const { line, character } = lines.positionAt(offset);
        return { line: line + 1, column: character + 1 };
      },
    };
  } finally {
    service.close(document.uri);
  }
}
