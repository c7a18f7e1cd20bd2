import type { OptionInfo } from "../../server/src/protocol";
import { h, keyName, prose, type Child } from "./dom";

/** Renders an option's key, type, default and description. */
export function optionText({
  key,
  type,
  default: fallback,
  versions,
  required,
  description,
}: OptionInfo): Child[] {
  const details = [type, fallback !== undefined && `default ${fallback}`, versions]
    .filter(Boolean)
    .join(" · ");
  const requirement = required === "always" ? "Required." : `Required ${required ?? ""}.`;
  return [
    keyName(key),
    h("span", "facts", ...prose(details)),
    h("span", "description", ...prose(description)),
    required !== undefined && h("span", "facts", ...prose(requirement)),
  ];
}
