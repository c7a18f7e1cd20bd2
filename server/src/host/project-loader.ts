/** Lists and reads the files under one root, and feeds them to its `Project`. Only changed modules are read again. */
import path from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { MAX_DEFINITION_SIZE } from "../base/limits";
import { groupBy } from "../base/multimap";
import type { Service } from "../ide/api";
import { definitionFormatOf, isDefinition } from "../ide/job-definitions";
import { Project } from "../project";
import { folderOf } from "../project/script-matcher";
import { CONFIG_FILE_NAME } from "./config";
import { type FileListing, listProject, MAX_PROJECT_ENTRIES } from "./project-files";
import { ProjectFilter } from "./project-filter";
import { readSmallText } from "./text";

export interface LoaderHost extends Pick<Service, "readJobs"> {
  /** Returns the editor's text of an open file, which takes precedence over the disk. */
  openText?(file: string): string | undefined;
  log(message: string): void;
}

/** The loader yields to the event loop after this many modules, so that requests are served meanwhile. */
const MODULES_PER_TURN = 32;

export class ProjectLoader {
  readonly project = new Project({ read: (uri) => this.read(fileURLToPath(uri)), moduleIdOf });
  private needsListing = true;
  /** Absent while the listing is out of date. */
  private listing: FileListing | undefined;
  private filesByModule = new Map<string, string[]>();
  private readonly dirtyModules = new Set<string>();
  private lastUpdate = Promise.resolve();

  constructor(
    readonly root: string,
    /** An ignored or excluded path that is searched anyway. */
    private readonly exempt: string | undefined,
    private readonly host: LoaderHost,
  ) {}

  /** Resolves when the project reflects every change that was reported before the call. */
  update(): Promise<void> {
    const run = (): Promise<void> => this.load();
    return (this.lastUpdate = this.lastUpdate.then(run, run));
  }

  /** Returns whether the edit can affect another file. */
  edited(file: string): boolean {
    const uri = uriOf(file);
    const moduleId = moduleIdOf(uri);
    if (moduleId !== undefined) this.dirtyModules.add(moduleId);
    return this.project.fileChanged(uri) || moduleId !== undefined;
  }

  createdOrDeleted(target: string): void {
    const folder = uriOf(target + path.sep);
    for (const [id, uris] of this.filesByModule) {
      if (!id.startsWith(folder)) continue;
      this.dirtyModules.add(id);
      for (const uri of uris) this.project.fileChanged(uri);
    }
    [this.needsListing, this.listing] = [true, undefined];
    this.edited(target);
  }

  /** A deleted path cannot be inspected, so the listing shows whether it was a folder with project files. */
  mayHaveFilesIn(target: string): boolean {
    const { listing } = this;
    const isInTarget = (file: string): boolean => file.startsWith(target + path.sep);
    return listing === undefined || listing.scripts.some(isInTarget) || listing.definitions.some(isInTarget);
  }

  private async load(): Promise<void> {
    while (this.needsListing) await this.list();
    let count = 0;
    for (const id of this.dirtyModules) {
      await this.readModule(id);
      if (++count % MODULES_PER_TURN === 0) await nextTurn();
    }
  }

  private async list(): Promise<void> {
    this.needsListing = false;
    const found = await listProject(ProjectFilter.at(this.root, this.exempt));
    if (found === undefined) {
      this.host.log(
        `${this.root} contains more than ${MAX_PROJECT_ENTRIES} files, so it is not searched for job definitions. ` +
          `List folders in .gitignore, or under "exclude" in ${CONFIG_FILE_NAME}.`,
      );
    }
    this.listing = found ?? { scripts: [], definitions: [] };
    const previous = this.filesByModule;
    this.filesByModule = groupBy(this.listing.definitions.map(uriOf), (uri) => moduleIdOf(uri) ?? uri);
    for (const id of [...previous.keys(), ...this.filesByModule.keys()])
      if (previous.get(id)?.join() !== this.filesByModule.get(id)?.join()) this.dirtyModules.add(id);
    this.project.setScripts(this.listing.scripts.map(uriOf));
  }

  private async readModule(id: string): Promise<void> {
    this.dirtyModules.delete(id);
    const sources = (this.filesByModule.get(id) ?? []).flatMap((uri) => this.project.sourceOf(uri) ?? []);
    const documents = sources.map(({ id: uri, text }) => ({ uri, text }));
    const jobs = documents.some(isDefinition) ? await this.host.readJobs(documents) : undefined;
    // An edit that arrived while the parser was loading makes these sources stale.
    if (!this.dirtyModules.has(id)) this.project.setModule(id, jobs && { sources, jobs });
  }

  private read(file: string): string | undefined {
    const text = this.host.openText?.(file) ?? readSmallText(file);
    return text === undefined || text.length > MAX_DEFINITION_SIZE ? undefined : text;
  }
}

/** The project's URI for a file. An editor may encode the same path differently. */
export function uriOf(file: string): string {
  return pathToFileURL(file).href;
}

function moduleIdOf(uri: string): string | undefined {
  const format = definitionFormatOf(uri);
  return format && (format.isFolderScoped ? folderOf(uri) : uri);
}
