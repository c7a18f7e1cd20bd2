import path from "node:path";
import { ROOT } from "../../../scripts/vsix";
import { startWorkbench, type Workbench } from "./workbench";

/**
 * Gives the enclosing `describe` one editor, with the language server running unless `withoutServer` is set.
 * A test that fails leaves a screenshot in out/failures.
 */
export function useWorkbench(
  options: Parameters<typeof startWorkbench>[0] & { withoutServer?: boolean } = {},
): () => Workbench {
  let workbench: Workbench | undefined;
  const screenshot = async (name: string) => {
    const file = path.join(ROOT, "out", "failures", `${name.replace(/\W+/g, "-")}.png`);
    await workbench?.page.screenshot({ path: file });
  };

  before(async () => {
    workbench = await startWorkbench(options);
    try {
      if (!options.withoutServer) await workbench.waitForServer();
    } catch (error) {
      await screenshot("start");
      throw error;
    }
  });

  afterEach(async function () {
    if (this.currentTest?.state === "failed") await screenshot(this.currentTest.title);
    await workbench?.page.keyboard.press("Escape");
  });

  after(() => workbench?.close());

  return () => {
    if (workbench === undefined) throw new Error("The workbench exists only while a test runs.");
    return workbench;
  };
}
