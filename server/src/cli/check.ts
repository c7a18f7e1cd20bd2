/** The `check` command. */
import { pathToFileURL } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Document, Service, Settings } from "../api";
import type { GlueVersion } from "../catalog/types";
import { reasonOf } from "../host/errors";
import { createHost } from "../host/installation";
import { readText } from "../host/text";
import type { Severity } from "../model/finding";
import { createService } from "../service";
import { fixedConfig, nearestConfigs } from "./configs";
import { findFiles, type SourceFile } from "./files";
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
      const checked = await checkFile(file, settings, service);
      summary.add(checked?.diagnostics);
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

/** Nothing for a file with nothing of Glue in it. */
async function checkFile(
  file: SourceFile,
  settings: Settings,
  service: Service,
): Promise<CheckedFile | undefined> {
  const { path, languageId } = file;
  const document: Document = { uri: pathToFileURL(path).href, languageId, text: readText(path) };
  if (!service.isGlue(document)) return undefined;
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
