import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

/** The folders of one throwaway editor, so that a test never meets the user's own settings or extensions. */
export interface Sandbox {
  readonly root: string;
  readonly workspace: string;
  readonly userData: string;
  readonly extensions: string;
  remove(): void;
}

/** Turns off what would take the focus or use the network. Every editing setting keeps its default. */
const QUIET_SETTINGS = {
  "chat.disableAIFeatures": true,
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "security.workspace.trust.banner": "never",
  "security.workspace.trust.startupPrompt": "never",
  "telemetry.telemetryLevel": "off",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
};

export function createSandbox(settings: Record<string, unknown> = {}): Sandbox {
  const root = realpathSync(mkdtempSync(path.join(tmpdir(), "glue-lens-")));
  const sandbox = {
    root,
    workspace: path.join(root, "jobs"),
    userData: path.join(root, "user"),
    extensions: path.join(root, "extensions"),
    remove: () => rmSync(root, { recursive: true, force: true, maxRetries: 5 }),
  };
  const user = path.join(sandbox.userData, "User");
  for (const folder of [sandbox.workspace, sandbox.extensions, user]) mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(user, "settings.json"), JSON.stringify({ ...QUIET_SETTINGS, ...settings }));
  return sandbox;
}
