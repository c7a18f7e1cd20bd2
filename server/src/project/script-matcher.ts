/** Links a job to the project script that it runs, by the longest common suffix of their paths. */
import { groupBy } from "../base/multimap";
import type { Job } from "../ir/job";

/** Returns the script's URI, or `undefined` if no script matches or several match equally well. */
export type ScriptMatcher = (job: Job) => string | undefined;

/** A node in a trie of reversed paths. Children are built on first use, since most paths are unique early. */
interface SuffixNode {
  readonly scripts: string[];
  children?: Map<string, SuffixNode>;
}

const EXTENSION = /(?<=.)\.[^.]*$/;

export function createScriptMatcher(scripts: readonly string[]): ScriptMatcher {
  const root: SuffixNode = { scripts: [...scripts] };
  const byPath = new Map(scripts.map((uri) => [folderOf(uri) + segmentOf(uri, 0), uri]));

  return ({ scriptSuffix = [], besideScript, span: { document } }) => {
    const segments = scriptSuffix.map((segment) => segment.normalize()).reverse();
    if (besideScript === true) {
      // Glue Studio names both files after the job, whatever the script is called in S3.
      const [name = ""] = segments;
      const studioName = segmentOf(document, 0).replace(EXTENSION, "") + (EXTENSION.exec(name)?.[0] ?? "");
      const sibling = byPath.get(folderOf(document) + name) ?? byPath.get(folderOf(document) + studioName);
      if (sibling !== undefined) return sibling;
    }
    let node = root;
    for (const [depth, segment] of segments.entries()) {
      const child = (node.children ??= partition(node.scripts, depth)).get(segment);
      if (child === undefined) break;
      if (child.scripts.length === 1) return child.scripts[0];
      node = child;
    }
    return undefined;
  };
}

function partition(scripts: readonly string[], depth: number): Map<string, SuffixNode> {
  const groups = groupBy(scripts, (uri) => segmentOf(uri, depth));
  return new Map([...groups].map(([segment, group]) => [segment, { scripts: group }]));
}

/** `depth` counts from the end: 0 is the file name. */
function segmentOf(uri: string, depth: number): string {
  return decodeURIComponent(uri.split("/").at(-1 - depth) ?? "").normalize();
}

export function folderOf(uri: string): string {
  return uri.slice(0, uri.lastIndexOf("/") + 1);
}
