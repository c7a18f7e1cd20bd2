/** Evaluates git's ignore rules folder by folder during a directory walk. */
import { existsSync, realpathSync } from "node:fs";
import path from "node:path";
import ignore, { type Ignore } from "ignore";
import { findUp, isRepository } from "./paths";
import { readSmallText } from "./text";

interface Layer {
  readonly rules: Ignore;
  /** The path from the rules' folder to the current one. It is empty or ends in a slash. */
  readonly prefix: string;
}

/** The rules that apply in one folder. */
export class GitIgnore {
  private constructor(
    private readonly folder: string,
    /** Deepest first, because the deepest file that matches a name takes precedence. */
    private readonly layers: readonly Layer[],
  ) {}

  /** Includes the rules of the parent folders, up to the repository root. */
  static at(named: string): GitIgnore {
    const folder = realpathSync(named);
    const top = findUp(folder, ".git") ?? folder;
    const names = path.relative(top, folder).split(path.sep).filter(Boolean);
    return names.reduce((rules, name) => rules.enter(name), GitIgnore.read(top));
  }

  /** Without `parentLayers`, the folder is the root of the search and inherits no rules. */
  static read(folder: string, parentLayers: readonly Layer[] = []): GitIgnore {
    const layerOf = (...names: string[]): Layer[] => {
      const file = path.join(folder, ...names);
      const text = existsSync(file) ? readSmallText(file) : undefined;
      return text === undefined ? [] : [{ rules: noRules().add(text), prefix: "" }];
    };
    const inherited = isRepository(folder) ? layerOf(".git", "info", "exclude") : parentLayers;
    return new GitIgnore(folder, [...layerOf(".gitignore"), ...inherited]);
  }

  ignores(name: string, isFolder: boolean): boolean {
    for (const { rules, prefix } of this.layers) {
      const { ignored, unignored } = rules.test(prefix + name + (isFolder ? "/" : ""));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /** An ignored folder is entered when it was named or a deeper rule re-includes it. Its files are then not ignored. */
  enter(name: string): GitIgnore {
    const layers = this.layers.map(({ rules, prefix }): Layer => {
      const inner = `${prefix}${name}/`;
      if (!rules.ignores(inner)) return { rules, prefix: inner };
      const exception = `!/${inner.replace(/[\\*?[\]]/g, "\\$&")}`;
      return { rules: noRules().add(rules).add(exception), prefix: inner };
    });
    return GitIgnore.read(path.join(this.folder, name), layers);
  }
}

/** Whether git reads ignore rules from the file. */
export function isIgnoreFile(file: string): boolean {
  return (
    path.basename(file) === ".gitignore" || file.endsWith(path.join(path.sep, ".git", "info", "exclude"))
  );
}

function noRules(): Ignore {
  // Without the second option, a name such as `...` would throw.
  return ignore({ ignorecase: false, allowRelativePaths: true });
}
