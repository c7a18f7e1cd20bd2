/** What passes between the extension and the page of the options view. */
import type {
  CallView,
  Location,
  Matches,
  Query,
  SubjectName,
  SubjectPage,
} from "../../../server/src/protocol";

/** With an id, the page of that subject. Without, the list. */
export interface Browsing extends Query {
  readonly id?: string;
}

export type ToPage =
  | { readonly kind: "calls"; readonly calls: readonly CallView[] }
  | { readonly kind: "matches"; readonly ticket: number; readonly matches: Matches }
  | { readonly kind: "subject"; readonly ticket: number; readonly page: SubjectPage }
  | { readonly kind: "failed"; readonly ticket: number }
  | { readonly kind: "focus"; readonly browse: boolean };

export type FromPage =
  | { readonly kind: "ready" }
  | { readonly kind: "browse"; readonly ticket: number; readonly browsing: Browsing }
  | { readonly kind: "add"; readonly group: string; readonly key: string }
  | { readonly kind: "reveal" | "fix"; readonly location: Location }
  | { readonly kind: "insertCall"; readonly subject: SubjectName };
