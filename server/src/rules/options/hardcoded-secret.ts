import { quote } from "../../base/messages";
import { alternativesOf, type Value } from "../../interpreter/values/snapshot-value";
import type { Script } from "../../ir/script";
import { isSecretAnywhere } from "../../semantic/options/option-index";
import type { ResolvedEntry } from "../../semantic/types";
import { isPlaceholder } from "../../semantic/values/text-shapes";
import { read } from "../helpers/examples";
import { relatedCall } from "../helpers/fixes";
import type { Rule } from "../rule";

const TABLE = '"dbtable": "orders"';

const PASSWORDS_IN_URLS = [
  /:\/\/[^/\s:@]*:([^\s/]+)@/,
  /[?&;](?:password|pwd)=([^&;]+)/i,
  /^jdbc:oracle:\w+:[^/@]+\/([^@]+)@/i,
];

/** The end of a pattern, and the code that fills its holes. */
const FILLING = /["'](?:\.format\(|\s*%\s)[^]*/;

/** Keys that hold a secret whatever the connector. A bare `secretKey` may only name one. */
const SECRET_KEY = /(?:^|[._])password$|(?:(?:aws|s3[an]?)[-_.]?secret|secret[-_.]?access)[-_.]?key$/i;

/** What people write where the reader is to put a password. */
const STAND_IN =
  /^(?:[x*.#?_-]+|(?:(?:your|my|the|some|enter|insert|db|database|user)[-_ ]?)*(?:pass(?:word)?|pwd?|secret|key|token)(?:[-_ ]?here)?|change[-_ ]?(?:me|it)|replace.*|placeholder|redacted|dummy|todo|example|.*examplekey|(?:your|my)[-_ ].*key|[[{(%$@].*)$/i;

export const hardcodedSecret: Rule = {
  name: "hardcoded-secret",
  summary: "A password or key is written into the script.",
  explanation:
    "Anyone who can read the script, in S3 or in version control, can read the secret. It covers secret options " +
    "and passwords inside URLs. Empty strings, placeholders and interpolated values pass, and the value is never " +
    "repeated in a message.",
  severities: ["info"],
  example: {
    wrong: read(
      "mysql",
      `${TABLE}, "url": "jdbc:mysql://db.example.com/shop", "user": "etl", "password": "not-a-real-one-42"`,
    ),
    right: read("mysql", `${TABLE}, "useConnectionProperties": "true", "connectionName": "shop"`),
  },

  byCall: true,
  *check({ uses, script }) {
    for (const use of uses) {
      for (const entry of use.entries) {
        for (const { value } of alternativesOf(entry.value)) {
          if (value.kind !== "string" && value.kind !== "partial") continue;
          const isWhole = value.kind === "string" && holdsSecret(entry);
          const secrets = isWhole ? [value.text] : passwordsIn(value, script);
          if (secrets.every((secret) => isPlaceholder(secret) || STAND_IN.test(secret))) continue;
          const what = isWhole
            ? `The value of ${quote(entry.key.text)}`
            : `The password in ${quote(entry.key.text)}`;
          const message = `${what} is written into the script. Keep it in a Glue connection or in Secrets Manager.`;
          yield { severity: "info", span: value.span, message, related: relatedCall(use, value.span) };
        }
      }
    }
  },
};

function passwordsIn(value: Extract<Value, { kind: "string" | "partial" }>, { source }: Script): string[] {
  const matches = (text: string): string[] =>
    PASSWORDS_IN_URLS.flatMap((pattern) => pattern.exec(text)?.[1] ?? []);
  if (value.kind === "string") return matches(value.text);
  // What stands between two holes is known only from the code.
  const { start, end } = value.span;
  const code = source.text.slice(start, end);
  const written = matches(code.replace(FILLING, "")).filter((secret) => !/["'{}%$\s]/.test(secret));
  return [...matches(value.prefix.replace(/[^&;@]*$/, "")), ...matches(value.suffix), ...written];
}

function holdsSecret({ key, resolution }: ResolvedEntry): boolean {
  const isListed =
    resolution.kind === "known"
      ? resolution.options.some(({ secret }) => secret)
      : isSecretAnywhere(key.text);
  return isListed || SECRET_KEY.test(key.text);
}
