import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { WAIT_TIMEOUT_MS } from "./eventually";
import { requirePrograms } from "./programs";
import type { Sandbox } from "./sandbox";

export interface CodeServer {
  readonly origin: string;
  stop(): Promise<void>;
}

export async function startCodeServer(sandbox: Sandbox, trusted: boolean): Promise<CodeServer> {
  const { program, args, env } = commandLine(sandbox);
  args.push("--bind-addr", "127.0.0.1:0", "--auth", "none", "--disable-telemetry", "--disable-update-check");
  if (trusted) args.push("--disable-workspace-trust");

  // Its own process group, so that the extension host and the language server end with it.
  const child = spawn(program, args, { env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
  const exited = once(child, "exit");
  const kill = () => {
    try {
      if (child.pid !== undefined) process.kill(-child.pid, "SIGKILL");
    } catch {
      // The group has already ended.
    }
  };
  const stop = async () => {
    process.off("exit", kill);
    kill();
    await exited;
  };
  process.on("exit", kill);

  let output = "";
  const listening = new Promise<string>((resolve, reject) => {
    const fail = () => reject(new Error(`code-server did not start.\n${output}`));
    exited.then(fail, reject);
    setTimeout(fail, WAIT_TIMEOUT_MS).unref();
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (chunk) => {
        output += chunk;
        const origin = /listening on (http:\/\/127\.0\.0\.1:\d+)\D/.exec(output)?.[1];
        if (origin !== undefined) resolve(origin);
      });
    }
  });
  try {
    return { origin: await listening, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

export function installExtension(sandbox: Sandbox, vsix: string): void {
  const { program, args, env } = commandLine(sandbox);
  const { status, stdout, stderr } = spawnSync(program, [...args, "--install-extension", vsix], {
    env,
    encoding: "utf8",
    timeout: WAIT_TIMEOUT_MS,
  });
  if (status !== 0) throw new Error(`Could not install ${vsix}.\n${stdout}${stderr}`);
}

function commandLine(sandbox: Sandbox) {
  const program = requirePrograms().codeServer;
  // In an editor's own terminal, these variables would hand the command to that editor.
  const inherited = Object.entries(process.env).filter(([name]) => !/^(VSCODE|CODE_SERVER)_/.test(name));
  return {
    program,
    args: [
      ...["--config", path.join(sandbox.root, "config.yaml")],
      ...["--user-data-dir", sandbox.userData],
      ...["--extensions-dir", sandbox.extensions],
    ],
    env: {
      ...Object.fromEntries(inherited),
      // conda-forge's launcher runs the first `node` it finds, and needs the one beside it.
      PATH: [path.dirname(program), process.env.PATH].join(path.delimiter),
      EXTENSIONS_GALLERY: "{}",
      XDG_DATA_HOME: path.join(sandbox.root, "data"),
    },
  };
}
