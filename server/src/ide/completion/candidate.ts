import type { ValueKind } from "../../frontends/frontend";

/** A completion before the frontend has decided how it is written. */
export type Candidate = {
  readonly label: string;
  readonly detail: string;
  readonly documentation: string;
} & (
  | { readonly kind: "type" | "value"; readonly value: string | boolean }
  | { readonly kind: "method" }
  | {
      readonly kind: "key" | "parameter";
      readonly valueKind: ValueKind;
      /** The value comes from a list, which can be offered as soon as the key is accepted. */
      readonly hasChoices: boolean;
    }
);
