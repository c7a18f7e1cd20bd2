import type { ExtensionContext } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";

const LANGUAGES = ["python", "python_glue_session"];
const SCHEMES = ["file", "untitled"];

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  client = new LanguageClient(
    "glueLens",
    "Glue Lens",
    // A module is run by VS Code's own Node, so users need none. The transport adds `--stdio`.
    { module: context.asAbsolutePath("dist/glue-lens.js"), args: ["lsp"], transport: TransportKind.stdio },
    {
      documentSelector: LANGUAGES.flatMap((language) => SCHEMES.map((scheme) => ({ language, scheme }))),
    },
  );
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
