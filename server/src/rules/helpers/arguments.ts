import { textOf } from "../../interpreter/values/snapshot-value";
import type { LibraryCall } from "../../semantic/types";

/** The parameters among `names` whose argument is present and is neither null nor empty. */
export function nonEmptyArguments(call: LibraryCall, names: readonly string[]): string[] {
  return names.filter((name) => {
    const value = call.arguments.get(name)?.value;
    return value !== undefined && value.kind !== "null" && textOf(value) !== "";
  });
}
