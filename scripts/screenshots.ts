// `npm run screenshots`: the pictures in docs/images, taken in a real editor with the packaged extension.
import path from "node:path";
import { startWorkbench, type Workbench } from "../test/editor/harness/workbench";
import { ROOT } from "./vsix";

const JOB = `from awsglue.context import GlueContext
from pyspark.context import SparkContext

glue = GlueContext(SparkContext.getOrCreate())

orders = glue.create_dynamic_frame.from_options(
    transformation_ctx="orders",
    connection_type="dynamodb",
    connection_options={
        "dynamodb.input.tableName": "orders",
        "dynamodb.throughput.read.percent": 80,
    },
)
`;

const SETTINGS = {
  "breadcrumbs.enabled": false,
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "editor.occurrencesHighlight": "off",
  "editor.lightbulb.enabled": "off",
  "editor.matchBrackets": "never",
  "editor.padding.top": 8,
  "workbench.activityBar.location": "hidden",
};

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});

async function main(): Promise<void> {
  const workbench = await startWorkbench({
    settings: SETTINGS,
    viewport: { width: 1000, height: 620 },
    scale: 2,
  });
  try {
    await workbench.wakeServer();
    await workbench.setTheme("dark");
    await workbench.runCommand("View: Toggle Primary Side Bar Visibility");
    await completion(workbench);
  } finally {
    await workbench.close();
  }
}

async function completion(workbench: Workbench): Promise<void> {
  const editor = await workbench.openFile("orders.py", JOB);
  await editor.expectSquiggle("error", "80");
  await editor.clickAfter("80,");
  await editor.type('\n"');
  await editor.selectSuggestion("dynamodb.splits");
  await editor.showSuggestionDetails();
  await save(workbench, "completion.png");
}

async function save(workbench: Workbench, name: string): Promise<void> {
  const file = path.join(ROOT, "docs", "images", name);
  await workbench.page.mouse.move(0, 0);
  await workbench.screenshot(file, workbench.page.locator(".part.editor"));
  console.log(`Wrote ${path.relative(ROOT, file)}`);
}
