/** Finds secrets in plain text by their look, and overwrites them. */
import type { Span } from "../model/span";

const SECRET_WORD = String.raw`(?:pa?s{1,3}w|pwd|passphrase|\bpass\b|_pass\b|secret(?![-_. ]?(?:id|name|arn|region))|token|credential|(?:private|access|account|api)[-_.]?key|jaas)`;

export const SECRET_NAME = new RegExp(SECRET_WORD, "i");

/** Group 1 of each is the secret. They read plain text, so they also cover code that reaches no Glue call. */
const SECRET_TEXTS = [
  String.raw`${SECRET_WORD}[\w.-]{0,40}\\?["']?\]?(?:\s*:\s*str(?:ing)?)?\s*(?:[:=]|->)\s*[a-z]{0,2}\\?(?:"""|'''|["'])((?<=")(?:\\.|[^"\\\r\n])*|(?:\\.|[^'\\\r\n])*)`,
  String.raw`${SECRET_WORD}[\w.-]{0,40}["']\s*,\s*[a-z]{0,2}["']((?<=")(?:\\.|[^"\\\r\n])*|(?:\\.|[^'\\\r\n])*)(?=["']\s*\))`,
  // The default in `"password": args.get("name", "default")` and in `… or "default"`.
  String.raw`${SECRET_WORD}[\w.-]{0,40}["']?\]?\s*[:=]\s*[\w.]{1,60}(?:\([^,()\r\n]{0,80},|(?:\([^()\r\n]{0,80}\)|\[[^\]\r\n]{0,80}\])?\s+or)\s*["']([^"'\r\n]*)`,
  String.raw`://[^/\s:@"']{0,100}:([^\s"']{1,200})@`,
  String.raw`jdbc:oracle:\w+:[^/\s"'@]{1,100}/([^\s"'@]{1,200})@`,
  String.raw`(?<=[?&;:,"'][\w.-]{0,40})${SECRET_WORD}[\w.-]{0,40}=(\{[^}\r\n]*\}|[^&;"'\s]+)`,
  // Without its quotes, in broken JSON. One with no digit or sign is taken for a variable.
  String.raw`${SECRET_WORD}[\w.-]{0,40}\\?"\s*:\s*(?=[a-z_.]{0,40}[\d!@#%^&*])([^\s"'$,(){}[\]]{1,200})\s*[,}]`,
  // In a shell line, a magic or Spark's `--conf`.
  String.raw`(?<=(?:\s--|\b(?:spark|fs)\.|(?:env|export)[ \t])[\w.-]{0,60})${SECRET_WORD}[\w.-]{0,40}=([^"'\s]+)`,
  String.raw`\b(?:password|identified\s+by)\s+\\?'([^'\r\n]*)`,
  String.raw`${SECRET_WORD}[\w.-]{0,40}["']?\]?\s*[:=]\s*(?:\(\s*["']|(?:"""|''')\s+)([^"']{1,200})`,
].map((source) => new RegExp(source, "gid"));

/** Keeps the length, the line breaks and the quotes around a secret. */
export function maskText(text: string, spans: readonly Pick<Span, "start" | "end">[] = []): string {
  const stretches = spans.map(({ start, end }): [number, number] => {
    const opening = /^[a-z]{0,2}["']/i.exec(text.slice(start, start + 3))?.[0].length ?? 0;
    return [start + opening, /["']/.test(text.charAt(end - 1)) && opening > 0 ? end - 1 : end];
  });
  for (const pattern of SECRET_TEXTS) {
    for (const match of text.matchAll(pattern)) stretches.push(match.indices?.[1] ?? [0, 0]);
  }
  let masked = "";
  for (const [start, end] of stretches.sort(([a], [b]) => a - b)) {
    masked += text.slice(masked.length, start);
    masked += text.slice(masked.length, end).replace(/[^\r\n]/g, "*");
  }
  return masked + text.slice(masked.length);
}
