import { IMPORTS, jobPassing, request } from "../../support/fixtures/job-arguments";
import { settingsFor } from "../../support/jobs";
import { expectDiagnostics } from "../../support/service";

describe("missing-job-argument", () => {
  const CASES: [name: string, marked: string, definition: string, severity?: string][] = [
    ["an argument that is not passed", request('"a", «"target"»'), jobPassing(["--a"]), "info"],
    ["one without its dashes", request('«"target"»'), jobPassing(["target"]), "warning"],
    ["one in other letter case", request('«"target"»'), jobPassing(["--TARGET"]), "warning"],
    [
      "a similar name that is itself requested",
      request('"target", «"targets"»'),
      jobPassing(["--target"]),
      "info",
    ],
    ["a numbered sibling", request('«"table_2"»'), jobPassing(["--table_1"]), "info"],
    ["an abbreviation", request('"target"'), jobPassing(["--targe"])],
    ["an abbreviation on Glue 6.0", request('«"target"»'), jobPassing(["--targe"], "6.0"), "warning"],
    ["what Glue supplies", request('"TempDir", "WORKFLOW_NAME"'), jobPassing([])],
    ["a non-overridable one", request('"a"'), jobPassing(["--a"]).replace("default_", "non_overridable_")],
    ["an unknown key", request('"target"'), jobPassing(["--${var.name}"])],
    ["a conditional request", `if "--a" in sys.argv:\n    ${request('"a"')}`, jobPassing([])],
    ["a request in a try", `try:\n    ${request('"a"')}except Exception:\n    args = {}\n`, jobPassing([])],
  ];
  for (const [name, marked, definition, severity] of CASES) {
    it(`gives ${severity ?? "nothing"} for ${name}`, async () => {
      const expected = severity === undefined ? [] : [`${severity} missing-job-argument`];
      await expectDiagnostics(IMPORTS + marked, expected, await settingsFor(definition));
    });
  }
});
