/** Chooses cursor positions and edits in a file. The choices depend only on the seed and the text. */
import { createHash } from "node:crypto";
import type { TextDocument } from "vscode-languageserver-textdocument";

const GLUE_CALL =
  /_dynamic_frame|_data_frame|get(Catalog|JDBC)?(Source|Sink)|JsonOptions|\.apply(_?[mM]apping)?\(|getResolvedOptions|_options\b|\.options?\(|aws_glue_job|AWS::Glue::Job/g;
/** A token counts as part of a Glue call if it starts at most this many characters after the call's name. */
const CALL_LENGTH = 300;

const TOKEN_PATTERNS = {
  key: /(?<=["'])[\w.-]{3,}(?=\\?["']\s*(:|->|=))/g,
  value: /(?<=(:|->|=|\(|\[) ?["'])[\w./:-]{2,}/g,
  keyword: /(?<=[(,]\s{0,40})[A-Za-z]\w{2,}(?= ?=[^=])/g,
  member: /(?<=[\w)]\.)[A-Za-z]\w+(?=[.(])/g,
  call: /\b[A-Za-z]\w+(?=\()/g,
  argument: /(?<=[(,]\s{0,40})[\w"'{[)]/g,
  line: /^[ \t]*[^\s#].*\r?\n/gm,
};

export type TokenKind = keyof typeof TOKEN_PATTERNS;

export interface Token {
  readonly document: TextDocument;
  readonly offset: number;
  readonly text: string;
}

/** Replaces the token's text with `newText`. */
export interface Edit extends Token {
  readonly newText: string;
}

export class Sampler {
  private draws = 0;

  constructor(
    private readonly seed: string,
    private readonly documents: readonly TextDocument[],
  ) {}

  /** Prefers a token in a Glue call, where the server has the most to say, unless `anywhere` is set. */
  token(kind: TokenKind, anywhere = false): Token | undefined {
    const candidates = this.documents.flatMap((document) => {
      const source = document.getText();
      const calls = [...source.matchAll(GLUE_CALL)].map(({ index }) => index);
      return [...source.matchAll(TOKEN_PATTERNS[kind])].map(({ index: offset, 0: text }) => ({
        token: { document, offset, text },
        inCall: calls.some((call) => call < offset + text.length && offset < call + CALL_LENGTH),
      }));
    });
    const preferred = anywhere ? [] : candidates.filter(({ inCall }) => inCall);
    return this.choose(preferred.length > 0 ? preferred : candidates)?.token;
  }

  choose<T>(items: readonly T[]): T | undefined {
    const hash = createHash("sha256").update(`${this.seed} ${this.draws++}`).digest();
    return items[hash.readUInt32BE() % items.length];
  }

  /** Yields lazily, because each edit applies to the text that the previous one left. */
  *edits(): Generator<[name: string, edit: Edit]> {
    for (const kind of [this.choose(["keyword", "value", "member"] as const) ?? "keyword", "key"] as const) {
      const token = this.token(kind);
      if (token === undefined) continue;
      const middle = token.text.length >> 1;
      const edit = { ...token, offset: token.offset + middle, text: token.text.charAt(middle), newText: "" };
      yield [`typo in ${kind}`, edit];
    }
    const duplicated = this.token("line", true);
    if (duplicated) yield ["inserted line", { ...duplicated, text: "", newText: duplicated.text }];
    const deleted = this.token("line");
    if (deleted) yield ["deleted line", { ...deleted, newText: "" }];
  }
}
