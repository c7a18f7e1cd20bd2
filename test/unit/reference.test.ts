import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { toMarkdown } from "../../scripts/codegen/markdown";
import { referenceFiles } from "../../scripts/codegen/pages";
import type { OptionGroup } from "../../server/src/catalog/types";
import { describeName, topics } from "../../server/src/ide/reference";
import { prose } from "../../server/src/ide/reference/blocks";
import { describeOptions } from "../../server/src/ide/reference/options";
import { stripMarkdown, toText } from "../../server/src/ide/reference/text";

const DOCS = path.join(__dirname, "..", "..", "docs");
const REGENERATE = "Run `npm run generate`.";

describe("the generated pages", () => {
  const files = referenceFiles();

  it("are up to date", () => {
    const onDisk = (name: string): string | undefined => {
      const file = path.join(DOCS, name);
      return existsSync(file) ? readFileSync(file, "utf8").replaceAll("\r\n", "\n") : undefined;
    };
    const stale = [...files].filter(([name, text]) => onDisk(name) !== text).map(([name]) => name);
    assert.deepEqual(stale, [], `Stale: ${stale.join(", ")}. ${REGENERATE}`);
  });

  it("include none that is no longer generated", () => {
    const orphans = ["rules", "connectors"]
      .flatMap((folder) => readdirSync(path.join(DOCS, folder)).map((name) => `${folder}/${name}`))
      .filter((name) => name.endsWith(".md") && !files.has(name));
    assert.deepEqual(orphans, [], `Orphaned: ${orphans.join(", ")}. ${REGENERATE}`);
  });

  it("link only to pages that exist", () => {
    const targets = [...files].flatMap(([name, text]) =>
      [...text.matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, target = ""]) =>
        path.join(path.dirname(name), target),
      ),
    );
    assert.ok(targets.length > 0);
    assert.deepEqual(
      targets.filter((target) => !existsSync(path.join(DOCS, target))),
      [],
    );
  });

  it("put the SaaS connectors on one page, without the hidden ones", () => {
    const page = files.get("connectors/saas.md") ?? "";
    assert.match(page, /`salesforce`[^]*`servicenow`/);
    assert.doesNotMatch(page, /glue\.spark\./);
    assert.ok(!files.has("connectors/salesforce.md"));
  });
});

describe("the reference", () => {
  const source = "https://example.com/options";
  const group: OptionGroup = {
    name: "sample",
    options: [
      { key: "separator", type: { kind: "string" }, default: "|", description: "Splits fields.", source },
      {
        key: "fast",
        direction: "sink",
        type: { kind: "boolean" },
        versions: { since: "4.0" },
        description: "Hurries.",
        source,
      },
      { key: "legacy", type: { kind: "any" }, hidden: true, description: "Accepted.", source },
    ],
  };
  const blocks = describeOptions({ optionGroups: [group], directions: ["source", "sink"] }, 2);
  const narrow = { width: 20, bold: (text: string) => text };

  it("lists options by direction, without the hidden ones", () => {
    const keys = blocks.flatMap((block) =>
      block.kind === "options" ? [block.rows.map(({ key }) => key)] : [],
    );
    assert.deepEqual(keys, [["separator"], ["separator", "fast"]]);
  });

  it("keeps a table whole when a cell holds a bar", () => {
    assert.ok(toMarkdown(blocks).includes(`| \`\\|\` |  |  | Splits fields. [Source](${source}) |`));
  });

  it("describes every name that it lists", () => {
    const names = Object.values(topics()).flatMap((list) => list.map(({ name }) => name));
    assert.ok(names.includes("dynamodb"));
    assert.deepEqual(
      names.filter((name) => describeName(name).length === 0),
      [],
    );
  });

  it("wraps prose for a terminal, and leaves code alone", () => {
    const markdown = "- one two three four five\n\n```python\nx = [1, 2, 3, 4, 5](6, 7)\n```\n\nEnd.";
    assert.equal(
      toText([prose(markdown)], narrow),
      "- one two three\n  four five\n\n    x = [1, 2, 3, 4, 5](6, 7)\n\nEnd.\n",
    );
  });

  it("strips marks outside code only", () => {
    assert.equal(
      stripMarkdown(`**Skip** \`["**.tmp", "**.log"]\`. [Rules](rules.md). [Source](${source})`),
      `Skip \`["**.tmp", "**.log"]\`. Rules. Source: ${source}`,
    );
  });
});
