import { chromium, type Page } from "playwright-core";
import { packageExtension } from "../../../scripts/vsix";
import { installExtension, startCodeServer } from "./code-server";
import { WAIT_TIMEOUT_MS } from "./eventually";
import { requirePrograms } from "./programs";
import { createSandbox, type Sandbox } from "./sandbox";

export interface WebEditorOptions {
  /** Packages the extension and installs the `.vsix` first. */
  readonly packaged?: boolean;
  readonly settings?: Record<string, unknown>;
  /** `false` opens the workspace in Restricted Mode. */
  readonly trusted?: boolean;
  readonly viewport?: { width: number; height: number };
  /** Device pixels to one CSS pixel. */
  readonly scale?: number;
}

/** code-server and a Chromium page to show it in. */
export interface WebEditor {
  readonly page: Page;
  readonly sandbox: Sandbox;
  /** The URI by which the page knows a path on disk. */
  uri(file: string): string;
  /** Loads the workbench. `payload` holds VS Code's start-up options. */
  load(payload?: Record<string, string>): Promise<void>;
  close(): Promise<void>;
}

const OFFLINE_FLAGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-quic",
  "--disable-sync",
  "--no-first-run",
];

export async function startWebEditor(options: WebEditorOptions = {}): Promise<WebEditor> {
  const executablePath = requirePrograms().chromium;
  const sandbox = createSandbox(options.settings);
  const cleanUps: (() => unknown)[] = [sandbox.remove];
  const close = async () => {
    for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
  };

  try {
    if (options.packaged) installExtension(sandbox, packageExtension(sandbox.root));
    const { origin, stop } = await startCodeServer(sandbox, options.trusted ?? true);
    cleanUps.push(stop);

    const browser = await chromium.launch({ executablePath, args: OFFLINE_FLAGS });
    cleanUps.push(() => browser.close());
    const context = await browser.newContext({
      viewport: options.viewport ?? { width: 1280, height: 800 },
      deviceScaleFactor: options.scale ?? 1,
      permissions: ["clipboard-read", "clipboard-write"],
    });
    context.setDefaultTimeout(WAIT_TIMEOUT_MS);
    await context.route(
      (url) => url.hostname !== "127.0.0.1",
      (route) => route.abort(),
    );
    const page = await context.newPage();

    return {
      page,
      sandbox,
      close,
      uri: (file) => `vscode-remote://${new URL(origin).host}${file}`,
      async load(payload = {}) {
        const query = new URLSearchParams({
          folder: sandbox.workspace,
          payload: JSON.stringify(Object.entries({ skipWelcome: "true", ...payload })),
        });
        await page.goto(`${origin}/?${query}`);
      },
    };
  } catch (error) {
    await close();
    throw error;
  }
}
