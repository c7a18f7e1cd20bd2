import { quote } from "../../base/messages";
import { describeVersionRange, inVersionRange } from "../../catalog/versions";
import { findWorkerType } from "../../catalog/workers";
import { terraformJob } from "../helpers/job-examples";
import type { Rule } from "../rule";

export const unsupportedWorkerType: Rule = {
  name: "unsupported-worker-type",
  summary: "A job's worker type is not available for its Glue version or job type.",
  explanation:
    "Reported only when the definition gives both as literals. A worker type that Glue Lens does not know is left " +
    "to Terraform's and CloudFormation's own tools.",
  severities: ["error", "warning"],
  example: {
    language: "hcl",
    wrong: terraformJob([], "3.0", "R.2X"),
    right: terraformJob([], "5.0", "R.2X"),
  },

  job({ name, kind, version, workerType }, { report }) {
    const worker = findWorkerType(workerType?.text ?? "");
    if (workerType === undefined || worker === undefined) return;
    const { span } = workerType;
    if (worker.versions !== undefined && version !== undefined && !inVersionRange(worker.versions, version)) {
      const message = `${worker.name} workers are for ${describeVersionRange(worker.versions)}, and the job ${quote(name)} runs on Glue ${version}.`;
      report({ severity: "error", span, message });
    } else if (worker.streamingOnly === true && kind === "batch") {
      const message = `${worker.name} workers are for streaming jobs, and ${quote(name)} is a batch job.`;
      report({ severity: "warning", span, message });
    }
  },
};
