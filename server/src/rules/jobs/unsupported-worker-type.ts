import { quote } from "../../base/messages";
import { describeVersionRange, inVersionRange } from "../../catalog/versions";
import { findWorkerType } from "../../catalog/workers";
import { terraformJob } from "../helpers/job-examples";
import type { DefinitionRule } from "../helpers/job-parameters";

export const unsupportedWorkerType: DefinitionRule = {
  name: "unsupported-worker-type",
  summary: "A job's worker type is not available for its Glue version or its kind.",
  explanation:
    "Reported only when the definition gives both as literals. A worker type that Glue Lens does not know is left " +
    "to Terraform's and CloudFormation's own tools.",
  severities: ["error", "warning"],
  example: {
    language: "hcl",
    wrong: terraformJob([], "3.0", "R.2X"),
    right: terraformJob([], "5.0", "R.2X"),
  },

  *check({ jobs }) {
    for (const { name, kind, version, workerType } of jobs) {
      const worker = findWorkerType(workerType?.text ?? "");
      if (workerType === undefined || worker === undefined) continue;
      const { span } = workerType;
      if (
        worker.versions !== undefined &&
        version !== undefined &&
        !inVersionRange(worker.versions, version)
      ) {
        const fact = `${worker.name} workers are for ${describeVersionRange(worker.versions)}`;
        yield {
          severity: "error",
          span,
          message: `${fact}, and the job ${quote(name)} runs on Glue ${version}.`,
        };
      } else if (worker.streamingOnly === true && kind === "batch") {
        const message = `${worker.name} workers are for streaming jobs, and ${quote(name)} is a batch job.`;
        yield { severity: "warning", span, message };
      }
    }
  },
};
