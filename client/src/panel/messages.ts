/** The messages between the extension and the webview of the options view. */
import type {
  CallView,
  Location,
  SearchResults,
  SearchQuery,
  SubjectId,
  SubjectPage,
} from "../../../server/src/protocol";

/** With an `id` the browser shows that subject's page, and otherwise the search results. */
export interface BrowseState extends SearchQuery {
  readonly id?: string;
}

export type ToWebview =
  | { readonly kind: "calls"; readonly calls: readonly CallView[] }
  | { readonly kind: "matches"; readonly requestId: number; readonly matches: SearchResults }
  | { readonly kind: "subject"; readonly requestId: number; readonly page: SubjectPage }
  | { readonly kind: "failed"; readonly requestId: number }
  | { readonly kind: "focus"; readonly browse: boolean };

export type FromWebview =
  | { readonly kind: "ready" }
  | { readonly kind: "browse"; readonly requestId: number; readonly browseState: BrowseState }
  | { readonly kind: "add"; readonly group: string; readonly key: string }
  | { readonly kind: "reveal" | "fix"; readonly location: Location }
  | { readonly kind: "insertCall"; readonly subject: SubjectId };
