/** Finds the jobs in CloudFormation and SAM templates, and in the JSON of Glue Studio and of the API. */
import type { Source } from "../../base/span";
import type { Job, JobDefinitions } from "../../ir/job";
import { type NamingConvention, toJob } from "../job";
import { type StaticValue, textOf, valueAt } from "../static-value";
import { readDocuments, type YamlDocument, type YamlLibrary } from "./yaml";

const PASCAL_CASE: NamingConvention = (name) => name;
const CAMEL_CASE: NamingConvention = (name) => name.charAt(0).toLowerCase() + name.slice(1);

export function readTemplates(yaml: YamlLibrary, sources: readonly Source[]): JobDefinitions {
  const documents = sources.flatMap((source) => readDocuments(yaml, source));
  return {
    jobs: documents.flatMap((document) => [...resourceJobs(document), ...apiJobs(document)]),
    hasSyntaxError: documents.some(({ hasSyntaxError }) => hasSyntaxError),
  };
}

/** Unlike `valueAt`, ignores possible overrides, because a macro next to a resource does not remove the resource. */
function declared(data: StaticValue | undefined, key: string): StaticValue | undefined {
  return data?.kind === "map" ? data.entries.get(key)?.value : undefined;
}

function resourceJobs({ root, hasSyntaxError }: YamlDocument): Job[] {
  // The Serverless Framework keeps its template under `resources`.
  const resources = declared(root, "Resources") ?? declared(declared(root, "resources"), "Resources");
  if (resources?.kind !== "map") return [];
  return [...resources.entries].flatMap(([label, { keySpan, value }]) => {
    const properties = valueAt(value, "Properties");
    if (textOf(valueAt(value, "Type")) !== "AWS::Glue::Job" || properties === undefined) return [];
    return toJob({ label, span: keySpan, properties, naming: PASCAL_CASE, hasSyntaxError });
  });
}

/** Finds jobs in Glue Studio exports and in the JSON of `create-job`, `update-job`, `get-job` and `get-jobs`. */
function apiJobs({ root, hasSyntaxError }: YamlDocument): Job[] {
  const list = declared(root, "Jobs");
  const candidates = [root, declared(root, "Job"), declared(root, "JobUpdate")];
  return [...candidates, ...(list?.kind === "list" ? list.items : [])].flatMap((properties) =>
    [PASCAL_CASE, CAMEL_CASE].flatMap((naming): Job[] => {
      const location = declared(declared(properties, naming("Command")), naming("ScriptLocation"));
      if (properties === undefined || location === undefined) return [];
      const { span } = declared(properties, naming("Name")) ?? location;
      const label = textOf(declared(root, "JobName")) ?? "unnamed";
      return [{ ...toJob({ label, span, properties, naming, hasSyntaxError }), besideScript: !list }];
    }),
  );
}
