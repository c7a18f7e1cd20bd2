export interface SignatureHelp {
  readonly label: string;
  /** Markdown. */
  readonly documentation: string;
  /** Each with its offsets in `label`. */
  readonly parameters: readonly {
    readonly range: readonly [number, number];
    readonly documentation: string;
  }[];
  /** Absent when the cursor is on none of them. */
  readonly activeParameter?: number;
}
