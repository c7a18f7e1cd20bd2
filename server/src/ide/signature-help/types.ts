export interface SignatureHelp {
  readonly label: string;
  /** Markdown. */
  readonly documentation: string;
  /** Each `range` is a pair of offsets into `label`. */
  readonly parameters: readonly {
    readonly range: readonly [number, number];
    readonly documentation: string;
  }[];
  /** Absent when the cursor is not on a parameter. */
  readonly activeParameter?: number;
}
