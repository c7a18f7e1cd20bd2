import { type MagicInfo, MAGICS_PAGE } from "../../catalog/magics";
import { describeType, link } from "./descriptions";

/** The Markdown documentation of a notebook magic or a session setting. */
export function describeMagic({ name, description, type, default: defaultValue }: MagicInfo): string {
  const facts = [
    type && `- **Takes:** ${describeType(type)}`,
    defaultValue && `- **Default:** \`${defaultValue}\``,
  ];
  return [`**\`${name}\`**`, description, facts.filter(Boolean).join("\n"), link(MAGICS_PAGE)]
    .filter(Boolean)
    .join("\n\n");
}
