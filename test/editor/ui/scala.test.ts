import assert from "node:assert/strict";
import { eventually } from "../harness/eventually";
import { useWorkbench } from "../harness/ui-suite";

const JOB = `import com.amazonaws.services.glue.GlueContext
import com.amazonaws.services.glue.util.JsonOptions

object GlueApp extends App {
  val glue = new GlueContext(sc)
  val orders = glue.getSource("dynamodb", JsonOptions("""{
    |  "dynamodb.split": "8"
    |}""".stripMargin))
}
`;

describe("a Scala file, with no other extension for Scala", () => {
  const workbench = useWorkbench();

  it("is checked, fixed, completed and explained inside its JSON", async () => {
    const editor = await workbench().openFile("Orders.scala", JOB);
    await editor.expectSquiggle("warning", '"dynamodb.split"');
    await eventually(async () => assert.match(await workbench().statusBar.innerText(), /Scala/));
    await editor.clickAfter('"dynamodb.sp');
    await editor.applyQuickFix(/dynamodb\.splits/);
    await editor.expectText('"dynamodb.splits": "8"');

    await editor.clickAfter('"8"');
    await editor.type(', "');
    assert.equal((await editor.suggestions())[0], "dynamodb.input.tableName");
    await editor.acceptSuggestion("dynamodb.input.tableName");
    await editor.type('orders"');
    await editor.expectText('"8", "dynamodb.input.tableName": "orders"');
    await editor.squiggles("error").waitFor({ state: "detached" });
    await editor.root.getByText("now 8").waitFor();
    assert.match(await editor.hover("dynamodb.input.tableName", /table/i), /required/i);
  });

  it("offers Scala's snippets", async () => {
    const editor = await workbench().openFile("Empty.scala", "");
    await editor.type("glue-read-dyn");
    await editor.acceptSuggestion("glue-read-dynamodb");
    await editor.expectText("val frame = glueContext.getSource(");
  });
});
