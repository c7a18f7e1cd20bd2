/** What a script reads and writes. */
import { type Span, spanId } from "../../base/span";
import type { Role } from "../../catalog/calls/types";
import type { Direction } from "../../catalog/types";
import type { LibraryCall, OptionsUse, SemanticModel } from "../../semantic/types";
import { shorten, type ValueFormatter } from "./value-formatter";

export interface ReadOrWrite {
  readonly direction: Direction;
  readonly type: string;
  readonly target?: string;
  readonly format?: string;
  readonly span: Span;
}

const STORE_ROLES: readonly (Role | undefined)[] = ["type", "table", "connection"];

export function isTransfer({ signature }: LibraryCall): boolean {
  return (
    signature.direction !== undefined && signature.parameters.some(({ role }) => STORE_ROLES.includes(role))
  );
}

/** A `setFormat` belongs with the `getSink` that it is called on. */
export function headOf(call: LibraryCall): LibraryCall {
  return call.receiver !== undefined && !isTransfer(call) && isTransfer(call.receiver) ? call.receiver : call;
}

export function byHead<Item>(
  items: readonly Item[],
  callOf: (item: Item) => LibraryCall,
): Map<LibraryCall, Item[]> {
  const groups = new Map<LibraryCall, Item[]>();
  for (const item of items) {
    const head = headOf(callOf(item));
    const group = groups.get(head);
    if (group === undefined) groups.set(head, [item]);
    else group.push(item);
  }
  return groups;
}

/** In source order. A call in a helper or a loop is listed once for each thing that it reaches. */
export function transfersOf(model: SemanticModel, shown: ValueFormatter): ReadOrWrite[] {
  const uses = byHead(model.uses, ({ call }) => call);
  const found = new Map<string, ReadOrWrite>();
  for (const [head, family] of byHead(model.calls, (call) => call)) {
    const { direction } = head.signature;
    if (direction === undefined || !isTransfer(head)) continue;
    const named = (role: Role): string | undefined => argumentIn(family, role, shown);
    const table = [named("database"), named("table")].filter((part) => part !== undefined).join(".");
    const transfer: ReadOrWrite = {
      direction,
      type: named("type") ?? storeOf(head),
      target: targetIn(uses.get(head) ?? [], shown) ?? (table || named("connection")),
      format: named("format"),
      span: head.nameSpan,
    };
    found.set(JSON.stringify([spanId(head.span), transfer.type, transfer.target]), transfer);
  }
  return [...found.values()].sort((a, b) => a.span.start - b.span.start);
}

/** What to call the store when no connection type names it. */
export function storeOf({ signature }: LibraryCall): string {
  const roles = signature.parameters.map(({ role }) => role);
  if (roles.includes("type")) return "Unknown type";
  if (roles.includes("table") && signature.direction !== undefined) return "Data Catalog";
  return roles.includes("connection") ? "Glue connection" : signature.name;
}

function argumentIn(family: readonly LibraryCall[], role: Role, shown: ValueFormatter): string | undefined {
  const given = family.flatMap((call) =>
    call.signature.parameters.flatMap((parameter) =>
      parameter.role === role ? (call.arguments.get(parameter.name) ?? []) : [],
    ),
  );
  const last = given.at(-1);
  if (last === undefined || last.value.kind === "null") return undefined;
  return shown.name(last.value) ?? shorten(shown.code(last.site.valueSpan));
}

export function targetIn(uses: readonly OptionsUse[], shown: ValueFormatter): string | undefined {
  const entry = uses
    .flatMap(({ entries }) => entries)
    .find(
      ({ resolution }) =>
        resolution.kind === "known" && resolution.options.some(({ identifiesData }) => identifiesData),
    );
  return entry && (shown.name(entry.value) ?? shown.entry(entry));
}
