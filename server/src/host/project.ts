/** The jobs of one project and the scripts that they run. Nothing is read until it is asked for. */
import path from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { MAX_DEFINITION_SIZE } from "../base/limits";
import type { Document, ProjectContext, Service } from "../ide/api";
import { definitionFormatOf, isDefinition } from "../ide/job-definitions";
import type { Job } from "../ir/job";
import { CONFIG_FILE_NAME } from "./config";
import { createMatcher } from "./matching";
import { type Listing, listProject, MAX_PROJECT_ENTRIES } from "./project-files";
import { ProjectFilter } from "./project-filter";
import { readSmallText } from "./text";

export interface ProjectHost {
  readonly service: Pick<Service, "readJobs">;
  /** An editor's text for the file, which wins over the disk. */
  unsaved?(file: string): string | undefined;
  log(message: string): void;
}

/** Files that are read together: a Terraform module, or one template. */
interface Unit {
  readonly documents: readonly Document[];
  readonly jobs: readonly Job[];
}

interface Run {
  readonly script: string;
  readonly job: Job;
  readonly unit: Unit;
}

/** Read in one go before a server turns to its other work. */
const UNITS_PER_TURN = 32;

export class Project {
  private listing: Promise<Listing> | undefined;
  /** The result of `listing`, once it is known. */
  private listed: Listing | undefined;
  private runs: Promise<readonly Run[]> | undefined;
  private readonly units = new Map<string, Promise<Unit | undefined>>();

  constructor(
    readonly root: string,
    /** An ignored or excluded path that is searched too. */
    private readonly exempt: string | undefined,
    private readonly host: ProjectHost,
  ) {}

  async surroundingsOf(file: string): Promise<ProjectContext> {
    const runs = await (this.runs ??= this.findRuns());
    if (definitionFormatOf(file) === undefined) {
      const own = runs.filter(({ script }) => script === file);
      const documents = [...new Set(own.map(({ unit }) => unit))].flatMap((unit) => unit.documents);
      return { jobs: own.map(({ job }) => job), relatedFiles: textsOf(documents) };
    }
    const unit = await this.units.get(unitKeyOf(file));
    const scripts = new Set(runs.filter((run) => run.unit === unit).map(({ script }) => script));
    return {
      relatedFiles: textsOf(unit?.documents.filter(({ uri }) => fileURLToPath(uri) !== file) ?? []),
      scripts: textsOf([...scripts].flatMap((script) => this.read(script) ?? [])),
    };
  }

  edited(file: string): void {
    this.units.delete(unitKeyOf(file));
    this.runs = undefined;
  }

  /** A file or a folder has come or gone. */
  moved(target: string): void {
    const inside = target + path.sep;
    for (const key of this.units.keys()) if (key.startsWith(inside)) this.units.delete(key);
    this.listing = this.listed = undefined;
    this.edited(target);
  }

  /** For a path that is gone, and so may have been a folder. */
  mayHaveFilesIn(target: string): boolean {
    const { listed } = this;
    return (
      listed === undefined ||
      [...listed.scripts, ...listed.definitions].some((file) => file.startsWith(target + path.sep))
    );
  }

  private async list(): Promise<Listing> {
    const listing = await listProject(ProjectFilter.at(this.root, this.exempt));
    if (listing !== undefined) return listing;
    this.host.log(
      `${this.root} holds more than ${MAX_PROJECT_ENTRIES} files, so no job definitions are looked for. ` +
        `List folders in .gitignore, or under "exclude" in ${CONFIG_FILE_NAME}.`,
    );
    return { scripts: [], definitions: [] };
  }

  private async findRuns(): Promise<Run[]> {
    const listing = (this.listing ??= this.list());
    const { scripts, definitions } = await listing;
    if (listing === this.listing) this.listed = { scripts, definitions };
    const groups = new Map<string, string[]>();
    for (const file of definitions)
      groups.set(unitKeyOf(file), [...(groups.get(unitKeyOf(file)) ?? []), file]);

    const match = createMatcher(scripts);
    const runs: Run[] = [];
    let fresh = 0;
    for (const [key, files] of groups) {
      if (!this.units.has(key) && ++fresh % UNITS_PER_TURN === 0) await nextTurn();
      const reading = this.units.get(key) ?? this.readUnit(files);
      // The files may have moved meanwhile.
      if (listing === this.listing) this.units.set(key, reading);
      const unit = await reading;
      if (unit === undefined) continue;
      for (const job of unit.jobs) {
        const script = match(job, fileURLToPath(job.span.document));
        if (script !== undefined) runs.push({ script, job, unit });
      }
    }
    return runs;
  }

  private async readUnit(files: readonly string[]): Promise<Unit | undefined> {
    const documents = files.flatMap((file) => this.read(file) ?? []);
    return documents.some(isDefinition)
      ? { documents, jobs: await this.host.service.readJobs(documents) }
      : undefined;
  }

  private read(file: string): Document | undefined {
    const text = this.host.unsaved?.(file) ?? readSmallText(file);
    if (text === undefined || text.length > MAX_DEFINITION_SIZE) return undefined;
    return { uri: pathToFileURL(file).href, text };
  }
}

function unitKeyOf(file: string): string {
  return definitionFormatOf(file)?.spansFolder === true ? path.dirname(file) + path.sep : file;
}

function textsOf(documents: readonly Document[]): Map<string, string> {
  return new Map(documents.map(({ uri, text }) => [uri, text]));
}
