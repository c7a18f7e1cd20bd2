/** Finds the jobs in CloudFormation and SAM templates, and in the JSON of Glue Studio and of the API. */
import type { Source } from "../../base/span";
import type { Job, JobDefinitions } from "../../ir/job";
import { type Data, textOf, valueAt } from "../data";
import { type Spelling, toJob } from "../job";
import { readTrees, type Tree, type YamlLibrary } from "./yaml";

const PASCAL_CASE: Spelling = (name) => name;
const CAMEL_CASE: Spelling = (name) => name.charAt(0).toLowerCase() + name.slice(1);

export function readTemplates(yaml: YamlLibrary, sources: readonly Source[]): JobDefinitions {
  const trees = sources.flatMap((source) => readTrees(yaml, source));
  return {
    jobs: trees.flatMap((tree) => [...resourceJobs(tree), ...apiJobs(tree)]),
    hasSyntaxError: trees.some(({ damaged }) => damaged),
  };
}

/** Whatever may replace it: a macro beside a resource does not unmake that resource. */
function written(data: Data | undefined, key: string): Data | undefined {
  return data?.kind === "map" ? data.fields.get(key)?.value : undefined;
}

function resourceJobs({ root, damaged }: Tree): Job[] {
  // The Serverless Framework keeps its template under `resources`.
  const resources = written(root, "Resources") ?? written(written(root, "resources"), "Resources");
  if (resources?.kind !== "map") return [];
  return [...resources.fields].flatMap(([label, { keySpan, value }]) => {
    const properties = valueAt(value, "Properties");
    if (textOf(valueAt(value, "Type")) !== "AWS::Glue::Job" || properties === undefined) return [];
    return toJob({ label, span: keySpan, properties, spelling: PASCAL_CASE, damaged });
  });
}

/** What Glue Studio saves, and what `create-job`, `update-job`, `get-job` and `get-jobs` take or give. */
function apiJobs({ root, damaged }: Tree): Job[] {
  const list = written(root, "Jobs");
  const candidates = [root, written(root, "Job"), written(root, "JobUpdate")];
  return [...candidates, ...(list?.kind === "list" ? list.items : [])].flatMap((properties) =>
    [PASCAL_CASE, CAMEL_CASE].flatMap((spelling): Job[] => {
      const location = written(written(properties, spelling("Command")), spelling("ScriptLocation"));
      if (properties === undefined || location === undefined) return [];
      const { span } = written(properties, spelling("Name")) ?? location;
      const label = textOf(written(root, "JobName")) ?? "unnamed";
      return [{ ...toJob({ label, span, properties, spelling, damaged }), besideScript: list === undefined }];
    }),
  );
}
