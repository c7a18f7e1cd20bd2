import assert from "node:assert/strict";
import { eventually } from "../harness/eventually";
import { glueNotebook } from "../harness/notebook";
import { Panel } from "../harness/panel";
import { useWorkbench } from "../harness/ui-suite";
import { Wizard } from "../harness/wizard";

describe("a Glue notebook", () => {
  const workbench = useWorkbench({ asleep: true });

  it("starts the server by its magics alone, and completes them", async () => {
    await workbench().openNotebook("plain.ipynb", glueNotebook("%time import json"));
    // The command's answer shows that the extension is active and has seen the notebook.
    await workbench().showLog();
    assert.deepEqual(workbench().serverProcesses(), []);
    await workbench().runCommand("View: Toggle Panel Visibility");

    await workbench().openNotebook("magics.ipynb", glueNotebook("%glue_version 4.5"));
    const cell = workbench().cell("%glue_version");
    await cell.expectSquiggle("error", "4.5");
    await cell.clickAfter("4.5");
    await cell.type("\n%");
    assert.ok((await cell.suggestions()).some((label) => label.startsWith("%")));
  });

  it("has the panel, the lens, the calculator and the version across its cells", async () => {
    await workbench().openNotebook(
      "orders.ipynb",
      glueNotebook(
        "%glue_version 4.0\n%worker_type G.2X\n%number_of_workers 5",
        'options = {\n    "dynamodb.input.tableName": "orders",\n    "dynamodb.split": "8",\n}',
        'orders = glue.create_dynamic_frame.from_options("dynamodb", options)',
      ),
    );
    const [dict, call] = [workbench().cell("options = {"), workbench().cell("from_options")];
    await dict.expectSquiggle("warning", '"dynamodb.split"');
    await call.clickAfter("from_options(");
    const status = workbench().statusBar.locator('[id="status.languageStatus"]');
    await eventually(async () => assert.match((await status.getAttribute("aria-label")) ?? "", /Glue 4\.0/));

    const panel = new Panel(workbench());
    await panel.open();
    await panel.button("Add dynamodb.throughput.read.percent").click();
    await dict.expectText('"dynamodb.throughput.read.percent"');
    await dict.waitForFocus();

    await call.root.getByText("Calculate DynamoDB splits").click();
    const wizard = new Wizard(workbench());
    await wizard.accept("G.2X");
    await wizard.shows("(2/3)");
    assert.equal(await wizard.input.inputValue(), "5");
    await wizard.input.press("Enter");
    await wizard.accept("Glue 4.0");
    await wizard.shows("on line 1 of cell 3");
    await wizard.accept("Set dynamodb.splits to 32");
    await dict.expectText('"dynamodb.splits": "32"');
    await call.root.getByText("now 32").waitFor();
  });
});
