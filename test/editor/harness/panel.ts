import assert from "node:assert/strict";
import type { FrameLocator, Locator } from "playwright-core";
import { eventually } from "./eventually";
import type { Workbench } from "./workbench";

/** Glue Lens's side bar. */
export class Panel {
  /** The page of the options view. VS Code nests it in two frames. */
  readonly options: FrameLocator;
  readonly search: Locator;
  readonly jobRows: Locator;

  constructor(private readonly workbench: Workbench) {
    const { page } = workbench;
    this.options = page
      .frameLocator('iframe.webview.ready[src*="extensionId=glue-lens"]')
      .frameLocator("#active-frame");
    this.search = this.options.locator("input");
    this.jobRows = page.getByRole("tree", { name: "This Job" }).getByRole("treeitem");
  }

  async open(command = "Show Connection Options"): Promise<void> {
    await this.workbench.runCommand(`Glue Lens: ${command}`);
    await this.options.locator("input:focus").waitFor();
  }

  /** By its tooltip, such as `Add dbtable`. */
  button(name: string): Locator {
    return this.options.getByTitle(name, { exact: true });
  }

  async expectText(expected: RegExp): Promise<void> {
    await eventually(async () => assert.match(await this.options.locator("main").innerText(), expected));
  }

  /** Drags the side bar's edge. */
  async setWidth(width: number): Promise<void> {
    const { page } = this.workbench;
    const box = await page.locator(".part.sidebar").boundingBox();
    assert.ok(box, "The side bar is hidden.");
    await page.mouse.move(box.x + box.width, box.y + 10);
    await page.mouse.down();
    await page.mouse.move(box.x + width, box.y + 10, { steps: 3 });
    await page.mouse.up();
  }
}
