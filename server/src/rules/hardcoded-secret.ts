import { isPlaceholder } from "../analysis/shapes";
import type { JudgedEntry } from "../analysis/types";
import { ownersOf } from "../analysis/vocabulary";
import { quote } from "../analysis/words";
import { alternativesOf } from "../model/value";
import { read } from "./examples";
import { relatedCall } from "./fixes";
import type { Rule } from "./rule";

const TABLE = '"dbtable": "orders"';

const PASSWORDS_IN_URLS = [
  /:\/\/[^/\s:@]*:([^\s/]+)@/,
  /[?&;](?:password|pwd)=([^&;]+)/i,
  /^jdbc:oracle:\w+:[^/@]+\/([^@]+)@/i,
];

/** What people write where the reader is to put a password. */
const STAND_IN =
  /^(?:[x*.#?_-]+|(?:(?:your|my|the|some|enter|insert|db|database|user)[-_ ]?)*(?:pass(?:word)?|pwd?|secret|key|token)(?:[-_ ]?here)?|change[-_ ]?(?:me|it)|replace.*|placeholder|redacted|dummy|todo|example|[[{(%$@].*)$/i;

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

  *check({ uses }) {
    for (const use of uses) {
      for (const entry of use.entries) {
        for (const { value } of alternativesOf(entry.value)) {
          if (value.kind !== "string" && value.kind !== "partial") continue;
          const isWhole = value.kind === "string" && holdsSecret(entry);
          const text = value.kind === "string" ? value.text : value.start.replace(/[^&;@]*$/, "");
          const secret = isWhole
            ? text
            : PASSWORDS_IN_URLS.map((pattern) => pattern.exec(text)?.[1]).find(Boolean);
          if (secret === undefined || isPlaceholder(secret) || STAND_IN.test(secret)) continue;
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

function holdsSecret({ key, verdict }: JudgedEntry): boolean {
  const options = verdict.kind === "known" ? verdict.options : ownersOf(key.text).map(({ option }) => option);
  return options.some(({ secret }) => secret) || /(?:^|[._])password$/i.test(key.text);
}
