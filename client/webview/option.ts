import type { OptionInfo } from "../../server/src/protocol";
import { h, keyName, prose, type Child } from "./dom";

/** The key, then what the catalog says of it. */
export function optionText({
  key,
  type,
  default: fallback,
  versions,
  required,
  description,
}: OptionInfo): Child[] {
  const facts = [type, fallback !== undefined && `default ${fallback}`, versions].filter(Boolean).join(" · ");
  const need = required === "always" ? "Required." : `Required ${required ?? ""}.`;
  return [
    keyName(key),
    h("span", "facts", ...prose(facts)),
    h("span", "description", ...prose(description)),
    required !== undefined && h("span", "facts", ...prose(need)),
  ];
}
