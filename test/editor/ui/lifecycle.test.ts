import assert from "node:assert/strict";
import { eventually } from "../harness/eventually";
import { useWorkbench } from "../harness/ui-suite";

describe("the extension's lifecycle", () => {
  const workbench = useWorkbench({ withoutServer: true });
  const languageStatus = () => workbench().statusBar.locator('[id="status.languageStatus"]');

  it("starts no server and shows nothing until there is Glue code", async () => {
    const editor = await workbench().openFile("plain.py", "import json\n");
    // The command's answer shows that the extension is active and has seen the file.
    await workbench().showLog();
    assert.deepEqual(workbench().serverProcesses(), []);
    assert.equal(await languageStatus().count(), 0);
    assert.ok(await workbench().page.locator(".explorer-folders-view").isVisible());

    await editor.clickAfter("import json");
    await workbench().page.keyboard.insertText('\nglue.getSource("dynamo")');
    await editor.squiggles("error").waitFor({ state: "attached" });
    assert.equal(workbench().serverProcesses().length, 1);
  });

  it("shows the Glue version, and changes it", async () => {
    await workbench().openFile("version.py", "import awsglue\n");
    const expectStatus = (text: RegExp) =>
      eventually(async () => assert.match((await languageStatus().getAttribute("aria-label")) ?? "", text));
    await expectStatus(/Any Glue version/);
    await workbench().runCommand("Glue Lens: Select Glue Version");
    await workbench().quickInput.getByPlaceholder("The version that your jobs run on").waitFor();
    await workbench().pick("Glue 4.0");
    await expectStatus(/Glue 4\.0/);
  });

  for (const [how, end] of [
    ["after a crash", (pid: number) => process.kill(pid, "SIGKILL")],
    ["on command", () => workbench().runCommand("Glue Lens: Restart Server")],
  ] as const) {
    it(`restarts the server ${how}`, async () => {
      await workbench().waitForServer();
      const [before] = workbench().serverProcesses();
      assert.ok(before);
      await end(before);
      await eventually(() => {
        const now = workbench().serverProcesses();
        assert.ok(now.length === 1 && now[0] !== before, "The server has not been replaced.");
      });
      const editor = await workbench().openFile(`restart-${before}.py`, 'glue.getSource("dynamo")\n');
      await editor.expectSquiggle("error", '"dynamo"');
    });
  }
});
