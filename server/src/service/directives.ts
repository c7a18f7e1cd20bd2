/** The comments that speak to Glue Lens. */
import type { GlueVersion } from "../catalog/types";
import { parseGlueVersion } from "../catalog/versions";
import type { Script } from "../model/script";

export function versionComment({ comments }: Script): GlueVersion | undefined {
  for (const { text } of comments) {
    const version = parseGlueVersion(/\bglue-lens:\s*glue-version\s*=\s*(\S+)/.exec(text)?.[1] ?? "");
    if (version !== undefined) return version;
  }
  return undefined;
}
