/** The "This Job" tree: what the active script reads and writes. */
import * as vscode from "vscode";
import type { Direction, Location, ReadOrWrite } from "../../../server/src/protocol";
import { describeLine, reveal } from "../documents";
import type { Follower } from "./follower";

const VIEW = "glueLens.job";
const REVEAL = "glueLens.reveal";

const LOOKS: Readonly<Record<Direction, { verb: string; icon: string }>> = {
  source: { verb: "Reads", icon: "sign-in" },
  sink: { verb: "Writes", icon: "sign-out" },
};

export function registerJobView(follower: Follower): vscode.Disposable[] {
  const changed = new vscode.EventEmitter<undefined>();
  let transfers: readonly ReadOrWrite[] = [];
  const view = vscode.window.createTreeView<ReadOrWrite>(VIEW, {
    treeDataProvider: {
      onDidChangeTreeData: changed.event,
      getChildren: () => [...transfers],
      getTreeItem: (transfer) => toTreeItem(transfer, transfers),
    },
  });
  follower.setVisible(VIEW, view.visible);
  return [
    view,
    view.onDidChangeVisibility(({ visible }) => follower.setVisible(VIEW, visible)),
    follower.onDidChange(() => {
      const latest = follower.latest?.transfers ?? [];
      // A refresh would drop the row that has the keyboard's focus.
      if (JSON.stringify(latest) === JSON.stringify(transfers)) return;
      transfers = latest;
      changed.fire(undefined);
    }),
    vscode.commands.registerCommand(REVEAL, (location: Location) => reveal(location)),
  ];
}

function toTreeItem(
  { direction, type, target, format, location }: ReadOrWrite,
  all: readonly ReadOrWrite[],
): vscode.TreeItem {
  const { verb, icon } = LOOKS[direction];
  const details = [target, format].filter(Boolean).join(" · ");
  return Object.assign(new vscode.TreeItem(`${verb} ${type}`), {
    description: [describeLine(location), target && distinguishingPart(target, all), format]
      .filter(Boolean)
      .join(" · "),
    // A plain string is never read as Markdown.
    tooltip: [`${verb} ${type}`, details, `On ${describeLine(location)}`].filter(Boolean).join("\n"),
    iconPath: new vscode.ThemeIcon(icon),
    command: { title: "Go to the Call", command: REVEAL, arguments: [location] },
  });
}

/** What fits beside the label and the line in a side bar of the default width. */
const MAX_TARGET = 18;

/** The end of the name, unless another has the same end. Then it is the part from where the two differ. */
function distinguishingPart(name: string, all: readonly ReadOrWrite[]): string {
  const twin = all.find(({ target = name }) => target !== name && tailOf(target) === tailOf(name))?.target;
  if (twin === undefined) return tailOf(name);
  const [parts = [], others = []] = [name, twin].map((each) => each.split(/(?=[/:._-])/));
  const index = parts.findIndex((part, at) => part !== others[at]);
  return index <= 0 ? name : `…${parts.slice(index).join("")}`;
}

/** Paths, ARNs and table names differ at their ends, which is the part that a tree row cuts off. */
function tailOf(name: string): string {
  if (name.length <= MAX_TARGET) return name;
  const tail = name.slice(1 - MAX_TARGET);
  return `…${/[/:.].{6,}/.exec(tail)?.[0] ?? tail}`;
}
