import assert from "node:assert/strict";
import { eventually } from "../harness/eventually";
import { Panel } from "../harness/panel";
import { useWorkbench } from "../harness/ui-suite";

// The panel shows the last test's file for a moment, so each test waits for something that only its own has.
const JOB = `from awsglue.context import GlueContext

glue = GlueContext(spark_context)
scan = {
    'dynamodb.throughput.read.percent': 80,
}
print("far from the call")
orders = glue.create_dynamic_frame.from_options("dynamodb", scan)
glue.write_dynamic_frame.from_options(orders, "mysql", {
    "url": "jdbc:mysql://etl:hunter2@db/shop",
    "password": "hunter2",
    "dbtable": "customers",
    "<img src=x onerror=alert(1)>": 1,
})
`;

describe("the side panel", () => {
  const workbench = useWorkbench();

  it("follows the cursor into a distant dict, adds an option there, and undoes it in one step", async () => {
    const editor = await workbench().openFile("follow.py", JOB);
    const panel = new Panel(workbench());
    await panel.open();
    await editor.clickAfter("percent': 80");
    await panel.expectText(
      /Amazon DynamoDB source[^]*SET[^]*80[^]*1\.5[^]*MISSING\s+dynamodb.input.tableName/,
    );

    await panel.button("Add dynamodb.input.tableName").click();
    await editor.expectText("80,\n    'dynamodb.input.tableName': 'orders',\n}");
    await panel.button("Go to dynamodb.input.tableName").waitFor();
    await editor.waitForFocus();
    await editor.press("ControlOrMeta+z");
    await editor.expectText("80,\n}");
    await panel.button("Add dynamodb.input.tableName").waitFor();
  });

  it("adds an option by keyboard alone, and selects its value", async () => {
    const editor = await workbench().openFile("keys.py", `\n${JOB}`);
    await editor.press("ArrowDown", "ArrowDown", "ArrowDown", "ArrowDown");
    const panel = new Panel(workbench());
    await panel.open();
    await panel.expectText(/Amazon DynamoDB source\s+Line 9/);
    await editor.type("splits");
    await editor.press("ArrowDown", "Enter");
    await panel.button("Go to dynamodb.splits").waitFor();
    await editor.waitForFocus();
    await editor.type("8");
    await editor.expectText("'dynamodb.splits': '8',");
  });

  it("links to each call and option, shows text as text, and masks secrets", async () => {
    await workbench().openFile("links.py", JOB.replace("customers", "<b>$(zap)</b>"));
    const panel = new Panel(workbench());
    await panel.open();
    await panel.jobRows.filter({ hasText: /Writes mysql\s*line 9 · <b>\$\(zap\)<\/b>/ }).click();
    await panel.expectText(/MySQL sink[^]*<img src=x onerror=alert\(1\)>/);
    assert.equal(await panel.options.locator("img, b").count(), 0);
    assert.doesNotMatch(await panel.options.locator("body").innerHTML(), /hunter2/);

    await panel.button("Go to password").click();
    await workbench().statusBar.getByText("Ln 11, Col 5").waitFor();
  });

  const SHARED = `import awsglue
base = {"useConnectionProperties": "true", "connectionName": "shop", "dbtable": "a"}
a = glue.create_dynamic_frame.from_options("mysql", base)
b = base.copy()
b["dbtable"] = "warehouse_reporting.monthly_totals"
b = glue.create_dynamic_frame.from_options("mysql", b)
`;

  it("adds one option to one call on a double click, and keeps its view when the log has the focus", async () => {
    const editor = await workbench().openFile("shared.py", SHARED);
    const panel = new Panel(workbench());
    await panel.open();
    await panel.jobRows.filter({ hasText: "line 6 · ….monthly_totals" }).click();
    await panel.expectText(/Line 6/);
    await panel.button("Add hashfield").dblclick({ delay: 150 });
    await panel.button("Go to hashfield").waitFor();
    await editor.waitForFocus();
    await editor.type("key");
    assert.equal(await workbench().save("shared.py"), SHARED.replace(", b)", ', {**b, "hashfield": "key"})'));

    await workbench().showLog();
    await workbench().page.locator(".part.panel .monaco-editor").click();
    await panel.button("Add hashpartitions").click();
    await editor.expectText('"key", "hashpartitions": "7"}');
    await workbench().save("shared.py");
    await workbench().runCommand("View: Toggle Panel Visibility");
  });

  it("adds the key that is typed, not one whose description names it", async () => {
    const call = (options: string) => `glue.create_dynamic_frame.from_options("oracle", {${options}})\n`;
    await workbench().openFile("typed.py", call(""));
    const panel = new Panel(workbench());
    await panel.open();
    await panel.expectText(/Oracle Database source/);
    await panel.search.pressSequentially("connectionName");
    await panel.search.press("Enter");
    await panel.button("Go to connectionName").waitFor();
    assert.equal(await workbench().save("typed.py"), call('"connectionName": "my-connection"'));
  });

  it("inserts a call below a multi-line statement, as one undo step", async () => {
    const text =
      "def main():  # comment\n    rows = glue.create_dynamic_frame.from_catalog(\n            d, t)\n";
    const editor = await workbench().openFile("insert.py", text);
    await editor.press("ArrowDown");
    const panel = new Panel(workbench());
    await panel.open("Search Connectors and Options");
    await panel.button("Browse what a job can write").click();
    await panel.button("Connectors: dynamodb").first().click();
    await panel.button("Insert a complete call at the cursor").click();
    await editor.expectText("write_dynamic_frame");
    assert.equal(
      await workbench().save("insert.py"),
      `${text}    glueContext.write_dynamic_frame.from_options(
        frame=frame,
        connection_type="dynamodb",
        connection_options={
            "dynamodb.output.tableName": "orders",
        },
        transformation_ctx="frame_to_dynamodb",
    )
`,
    );
    await editor.press("ControlOrMeta+z");
    assert.equal(await workbench().save("insert.py"), text);
  });

  it("keeps each tab's name on one line in a narrow side bar", async () => {
    const panel = new Panel(workbench());
    await panel.open();
    await panel.setWidth(170);
    const heights = await panel.options
      .locator(".tab")
      .evaluateAll((tabs) => tabs.map(({ clientHeight }) => clientHeight));
    assert.ok(heights.length === 3 && heights.every((height) => height < 30), heights.join());
    await panel.setWidth(300);
  });

  it("searches by meaning with no file open, and inserts a complete call", async () => {
    await workbench().runCommand("View: Close All Editors");
    const unsaved = workbench().page.getByRole("button", { name: "Don't Save" });
    await eventually(async () => {
      if (await unsaved.isVisible()) await unsaved.click();
      assert.equal(await workbench().page.locator(".tabs-container .tab").count(), 0);
    });
    const panel = new Panel(workbench());
    await panel.open("Search Connectors and Options");
    await panel.search.fill("write capacity");
    await panel.button("Browse what a job can write").click();
    await panel.expectText(/dynamodb.throughput.write.percent/);
    await panel.button("Connectors: dynamodb").first().click();
    await panel.button("Insert a complete call at the cursor").click();
    await panel.jobRows.filter({ hasText: "Writes dynamodb" }).waitFor();
    await panel.expectText(/Amazon DynamoDB sink[^]*SET\s+dynamodb.output.tableName/);
  });
});
