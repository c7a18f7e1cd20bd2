import { renameSync, rmSync } from "node:fs";
import { terraformJob } from "../../../server/src/rules/helpers/job-examples";
import { useWorkbench } from "../harness/ui-suite";

const TYPO = 'import awsglue\nglue.getSource("dynamo")\n';
/** It has one warning where its job runs on Glue 4.0, and none otherwise. */
const BY_VERSION = 'import awsglue\nglue.getSource("mongodb", **{**login, "uri": u})\n';
const definition = (version: string) => terraformJob([], version).replace(/[\w-]+\.py/, "mongo.py");

describe("the diagnostics of Check Workspace", () => {
  const workbench = useWorkbench();
  const move = (from: string, to: string) => renameSync(workbench().pathOf(from), workbench().pathOf(to));
  const remove = (name: string) => rmSync(workbench().pathOf(name), { recursive: true });

  it("follow new, renamed and deleted files and folders", async () => {
    await workbench().runCommand("Glue Lens: Check Workspace");
    await workbench().expectProblems(1);
    workbench().writeFile("glue_4.0/a.py", TYPO);
    workbench().writeFile("glue_4.0/b.py", TYPO);
    await workbench().expectProblems(3);
    move("glue_4.0", "glue_5.0");
    await workbench().page.locator(".markers-panel").getByText("glue_5.0").first().waitFor();
    await workbench().expectProblems(3);
    workbench().writeFile("glue_5.0/a.py", "import json\n");
    await workbench().expectProblems(2);
    remove("glue_5.0");
    await workbench().expectProblems(1);
  });

  it("follow the definitions", async () => {
    workbench().writeFile("mongo.py", BY_VERSION);
    workbench().writeFile("infra.v1/main.tf", definition("4.0"));
    await workbench().expectProblems(2);
    workbench().writeFile("infra.v1/main.tf", definition("3.0"));
    await workbench().expectProblems(1);
    workbench().writeFile("infra.v1/main.tf", definition("4.0"));
    await workbench().expectProblems(2);
    remove("infra.v1");
    await workbench().expectProblems(1);
  });

  it("persist across a reload, until they are cleared", async () => {
    await workbench().reload();
    await workbench().expectProblems(1);
    await workbench().runCommand("Glue Lens: Clear Workspace Findings");
    await workbench().expectProblems(0);
    await workbench().reload();
    await workbench().openFile("open.py", TYPO + TYPO);
    await workbench().expectProblems(2);
  });
});
