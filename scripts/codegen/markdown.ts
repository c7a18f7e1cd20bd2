/** Renders reference pages as Markdown. */
import type { Block, OptionRow } from "../../server/src/ide/reference/blocks";

export function toMarkdown(blocks: readonly Block[]): string {
  return `${blocks.map(writeBlock).join("\n\n")}\n`;
}

/** Cells are not padded, so that a change to one row is a change to one line. */
export function table(header: readonly string[], rows: readonly (readonly string[])[]): Block {
  return { kind: "prose", markdown: writeTable(header, rows) };
}

function writeBlock(block: Block): string {
  switch (block.kind) {
    case "heading":
      return `${"#".repeat(block.level)} ${block.text}`;
    case "prose":
      return block.markdown.trim();
    case "code":
      return `\`\`\`${block.language}\n${block.text.trimEnd()}\n\`\`\``;
    case "options":
      return writeTable(
        ["Key", "Type", "Default", "Required", "Versions", "Description"],
        block.rows.map(cellsOf),
      );
  }
}

function cellsOf(row: OptionRow): string[] {
  const description = `${row.description} [Source](${row.source})`;
  return [`\`${row.key}\``, row.type, row.default ?? "", row.required ?? "", row.versions ?? "", description];
}

function writeTable(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const cell = (text: string): string => text.replaceAll("|", "\\|").replace(/\s*\n\s*/g, " ");
  return [header, header.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.map(cell).join(" | ")} |`)
    .join("\n");
}
