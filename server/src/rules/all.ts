import { RULES } from ".";
import { DEFINITION_RULES } from "./jobs";
import type { RuleInfo } from "./rule";

/** For scripts and for job definitions. */
export const ALL_RULES: readonly RuleInfo[] = [...RULES, ...DEFINITION_RULES];
