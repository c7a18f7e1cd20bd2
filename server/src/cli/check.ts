/** The `check` command. */
import { resolve } from "node:path";
import picocolors from "picocolors";
import type { Severity } from "../base/severity";
import type { GlueVersion } from "../catalog/types";
import { errorMessageOf } from "../host/errors";
import { DEFINITION, type WalkHooks } from "../host/files";
import { createHost } from "../host/installation";
import { isFolder } from "../host/project-files";
import { Projects } from "../host/projects";
import { createService } from "../ide";
import { checkFile, type Task } from "./check-file";
import { fixedConfig, nearestConfigs } from "./configs";
import { type FormatName, FORMATTERS } from "./formats";
import { fileInputs, STANDARD_INPUT, standardInput } from "./inputs";
import { Summary } from "./summary";
import { EXIT, type Terminal } from "./terminal";

/** Most severe first. Hints never fail a run. */
export const FAIL_LEVELS: readonly Severity[] = ["error", "warning", "info"];

export interface CheckOptions {
  readonly format: FormatName;
  readonly glueVersion?: GlueVersion;
  readonly fix?: boolean;
  readonly unsafeFixes?: boolean;
  readonly diff?: boolean;
  readonly failOn: Severity;
  readonly config?: string;
  readonly stdinFilename?: string;
  readonly skipInvalidDefinitions?: boolean;
}

/** Resolves to the exit code for the diagnostics. Errors are reported through `terminal.error`. */
export async function check(
  paths: readonly string[],
  options: CheckOptions,
  terminal: Terminal,
): Promise<number> {
  const { fix = false, unsafeFixes = false, diff = false } = options;
  const level = unsafeFixes ? "unsafe" : fix || diff ? "safe" : undefined;
  const saves = level !== undefined && !diff;
  const isPiped = paths.includes(STANDARD_INPUT);
  const echoes = isPiped && saves;

  const configFor =
    options.config === undefined ? nearestConfigs(terminal) : fixedConfig(options.config, terminal);
  if (configFor === undefined && !echoes) return EXIT.error;
  const hooks: WalkHooks = {
    skips: (target) => configFor?.(target)?.excludes(target) === true,
    onError: terminal.error.bind(terminal),
  };
  const inputs = isPiped
    ? await standardInput(options.stdinFilename ?? "<stdin>", hooks, echoes ? terminal : undefined)
    : fileInputs(paths, hooks);

  const log = terminal.note.bind(terminal);
  const projects: Projects = new Projects(
    { readJobs: (files) => service.readJobs(files), log },
    fallbackRoots(paths),
  );
  const service = createService({ ...createHost(log), project: projects });
  const colors = echoes ? picocolors.createColors(false) : terminal.colors;
  const formatter = FORMATTERS[options.format]({ colors, errors: terminal.errors });
  // The report goes to standard error when standard output carries the fixed text.
  const show = async (text: string): Promise<void> =>
    echoes ? terminal.printToStderr(text) : terminal.print(text);
  const summary = new Summary();
  const onSyntaxError = (location: string): void => {
    terminal.note(`${location}: checked only in part: this statement has a syntax error`);
    summary.addPartial();
  };

  const files = inputs.files.map((file) =>
    options.skipInvalidDefinitions === true && file.languageId === DEFINITION
      ? { ...file, isNamed: false }
      : file,
  );

  for (const [index, file] of files.entries()) {
    if (!terminal.isOpen) break;
    const config = configFor?.(file.path);
    if (config === undefined) continue;
    terminal.progress(`Checking file ${index + 1} of ${files.length}`);
    const isDefinition = file.languageId === DEFINITION;
    try {
      const bytes = inputs.read(file);
      if (bytes === undefined) continue;
      const save = async (fixed: Buffer): Promise<void> => {
        await inputs.save(file, bytes, fixed);
        projects.changed(resolve(file.path), "edited");
      };
      const settings = { ...config.settings, forcedGlueVersion: options.glueVersion };
      const task: Task = { file, bytes, settings, level, save: saves ? save : undefined, onSyntaxError };
      const outcome = await checkFile(task, service, projects, terminal);
      if (outcome === undefined && isDefinition && !file.isNamed) continue;
      summary.add(outcome?.checked.diagnostics, isDefinition);
      if (outcome === undefined) continue;
      summary.addFixes(outcome.fixes);
      if (diff) await terminal.print(outcome.diff ?? "");
      else if (outcome.checked.diagnostics.length > 0) await show(formatter.add(outcome.checked));
    } catch (error) {
      terminal.error(`${file.path}: ${errorMessageOf(error)}`);
    }
  }

  terminal.endProgress();
  await inputs.finish();
  await show(formatter.end());
  if (terminal.isOpen && !(terminal.hasErrors && summary.isEmpty)) {
    if (level !== undefined) terminal.note(summary.describeFixes(saves));
    terminal.note(summary.describe());
  }
  const failing = FAIL_LEVELS.slice(0, FAIL_LEVELS.indexOf(options.failOn) + 1);
  return failing.some((severity) => summary.count(severity) > 0) ? EXIT.diagnostics : EXIT.clean;
}

/** Outside a repository, a folder that is the only argument is the whole project. */
function fallbackRoots(paths: readonly string[]): string[] {
  const folders = paths.filter(isFolder).map((named) => resolve(named));
  return paths.length === 1 ? [...folders, resolve()] : [resolve(), ...folders];
}
