/** Classifies variable names and keys by whether their value is a secret. Names are compared word by word. */

const SECRET_WORD =
  /pa?s{1,3}w(?:o?r?d?|rod)s?$|pwds?$|^(?:db|pg|sf|\w*sql|ora|oracle|user|admin|root)?(?:pws?|pass)$|pass(?:phrase|code)s?$|secrets?$|token$|(?:access|api|auth|bearer)tokens$|credentials?$|^(?:creds?|jaas|authorization)$|(?:private|access|account|api|secret|signing|encryption|master|auth|sas|subscription)keys?$/;

/** After a secret word, these make the name describe or locate the secret: `secret_name`, `tokenUrl`. */
const METADATA_WORD =
  /^(?:id|name|arn|region|url|uri|endpoint|host|port|path|file|dir|location|bucket|prefix|scope|provider|manager|client|type|mode|version|length|count|size|ttl|expiry|timeout|col|column|field|table|param|parameter|label|prompt|pattern|regex|policy|enabled|required|df|dyf|frame)s?$/;

/** `secret_user` is a part of a secret, but `password_for_user` is the password of that account. */
const ACCOUNT_WORD = /^(?:user|username|job|role)s?$/;
const PASSWORD_WORD = /pw|pas/;

/** Before a secret word, these make it a flag or a cursor: `use_password`, `nextToken`, `first_pass`. */
const HARMLESS_QUALIFIER =
  /^(?:is|has|use|no|next|page|pagination|continuation|starting|delta|first|second)$/;

/** The other fields of a record that holds a secret. */
const PUBLIC_FIELD = /^(?:login|database|dbname|schema|engine|driver|server|account|warehouse|description)$/;

export function isSecretName(name: string): boolean {
  const words = wordsOf(name);
  const secretIndex = words.findLastIndex(
    (word, index) =>
      SECRET_WORD.test(word) ||
      (/^(?:keys?|tokens)$/.test(word) && SECRET_WORD.test(`${words[index - 1] ?? ""}${word}`)),
  );
  const isPassword = PASSWORD_WORD.test(words[secretIndex] ?? "");
  return (
    secretIndex >= 0 &&
    !HARMLESS_QUALIFIER.test(words[secretIndex - 1] ?? "") &&
    !words
      .slice(secretIndex + 1)
      .some((word) => METADATA_WORD.test(word) || (!isPassword && ACCOUNT_WORD.test(word)))
  );
}

/** Whether a field is public even inside a secret, as `user` is in `credentials`. */
export function isPublicField(name: string): boolean {
  const last = wordsOf(name).at(-1) ?? "";
  return [METADATA_WORD, ACCOUNT_WORD, PUBLIC_FIELD].some((words) => words.test(last)) && !isSecretName(name);
}

function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]+s?(?![a-z])|[A-Z]?[a-z]+/g) ?? []).map((word) => word.toLowerCase());
}
