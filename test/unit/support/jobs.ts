import type { Settings } from "../../../server/src/ide/api";
import { service } from "./service";

export const definitionOf = (text: string, name = "main.tf") => ({ uri: `file:///${name}`, text });

export const jobsIn = (text: string, name?: string) => service.readJobs([definitionOf(text, name)]);

/** The settings of a script that every job in the definition runs. */
export async function settingsFor(text: string | undefined, name?: string): Promise<Settings> {
  if (text === undefined) return {};
  return { jobs: await jobsIn(text, name), relatedFiles: new Map([[definitionOf(text, name).uri, text]]) };
}
