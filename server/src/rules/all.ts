import { SCRIPT_RULES } from ".";
import { DEFINITION_RULES } from "./jobs";
import type { RuleInfo } from "./rule";

/** The rules for scripts and the rules for job definitions. */
export const ALL_RULES: readonly RuleInfo[] = [...SCRIPT_RULES, ...DEFINITION_RULES];
