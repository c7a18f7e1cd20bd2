/** Hover for a job's configuration: the parameters of a job definition, and a notebook's magics. */
import { touches } from "../../base/span";
import { findJobParameter } from "../../catalog/job-arguments";
import { findMagic, SESSION_SETTINGS } from "../../catalog/magics";
import type { Job } from "../../ir/job";
import type { NotebookSession } from "../../ir/notebook-session";
import { sessionJob } from "../../semantic/notebook-session";
import type { Hover } from "../api";
import { describeJobParameter, describeMagic } from "../reference/descriptions";

export function parameterHover(jobs: readonly Job[], document: string, offset: number): Hover | undefined {
  for (const { key, keySpan, value } of jobs.flatMap((job) => job.arguments)) {
    const parameter = findJobParameter(key);
    const spans = value.literal === undefined ? [keySpan] : [keySpan, value.span];
    const span = spans.find((candidate) => touches(candidate, document, offset));
    if (parameter && span) return { span, markdown: describeJobParameter(parameter) };
  }
  return undefined;
}

export function magicHover(session: NotebookSession, document: string, offset: number): Hover | undefined {
  const named = [
    ...session.magics.map(({ name, nameSpan }) => ({ span: nameSpan, magic: findMagic(name) })),
    ...session.settings.map(({ key, keySpan }) => ({
      span: keySpan,
      magic: SESSION_SETTINGS.find(({ name }) => name === key),
    })),
  ].find(({ span }) => touches(span, document, offset));
  if (named?.magic !== undefined) return { span: named.span, markdown: describeMagic(named.magic) };
  return parameterHover([sessionJob(session, document)], document, offset);
}
