/** Leads the user through a calculator's questions to its result. */
import * as vscode from "vscode";
import type {
  CalculatorInput,
  JobCapacity,
  CalculatorForm,
  Outcome,
  SplitsTarget,
} from "../../../server/src/protocol";
import type { Server } from "../server";
import { BACK, Prompts, wrap, type Row } from "./prompts";
import type { Question } from "./questions";
import { TrackedPosition } from "./tracked-position";

export type Action = () => PromiseLike<unknown>;

export interface Target extends SplitsTarget {
  readonly tracked: TrackedPosition;
}

export interface Calculator<Result extends JobCapacity> {
  readonly title: string;
  /** Later questions depend on earlier answers. */
  questions(form: CalculatorForm, answers: CalculatorInput): Question[];
  calculate(input: CalculatorInput): Promise<Outcome<Result>>;
  headline(result: Result, form: CalculatorForm): string;
  actions(result: Result, form: CalculatorForm, targets: readonly Target[]): Row<Action>[];
}

const LAST_ANSWERS = "calculator.lastAnswers";

export function resultOf<Result>(outcome: Outcome<Result>): Result {
  if (!outcome.ok) throw new Error(outcome.message);
  return outcome.result;
}

/** Resolves to `undefined` if the user cancels before the result. */
export async function runWizard<Result extends JobCapacity>(
  calculator: Calculator<Result>,
  form: CalculatorForm,
  server: Server,
  state: vscode.Memento,
): Promise<Result | undefined> {
  const prompts = new Prompts();
  const targets = form.targets.map((target): Target => ({
    ...target,
    tracked: new TrackedPosition({ uri: target.uri, position: target.range.start }),
  }));
  let defaults: CalculatorInput = {
    ...form.fallbacks,
    ...state.get<CalculatorInput>(LAST_ANSWERS),
    ...form.known,
  };
  // The answers before each step so far. The Back button pops one entry.
  const history: CalculatorInput[] = [{}];
  try {
    for (let answers = history.at(-1); answers !== undefined; answers = history.at(-1)) {
      const questions = calculator.questions(form, answers);
      const step = history.length;
      const question = questions[step - 1];
      if (question !== undefined) {
        const stepInfo = { title: calculator.title, step, totalSteps: questions.length, canGoBack: step > 1 };
        const reply = await question.ask({ server, prompts, form, defaults, answers, stepInfo });
        if (reply === undefined) break;
        if (reply === BACK) history.pop();
        else {
          history.push({ ...answers, [question.field]: reply });
          defaults = { ...defaults, [question.field]: reply };
        }
        continue;
      }
      const result = resultOf(await calculator.calculate(answers));
      await state.update(LAST_ANSWERS, { ...state.get<CalculatorInput>(LAST_ANSWERS), ...answers });
      const action = await prompts.pick(
        { title: calculator.headline(result, form), canGoBack: true },
        {
          placeholder: `${result.workerType} on Glue ${result.glueVersion}`,
          rows: [...calculator.actions(result, form, targets), ...explanation(result)],
        },
      );
      if (action === BACK) history.pop();
      else {
        prompts.dispose();
        await action?.();
        return result;
      }
    }
    return undefined;
  } finally {
    prompts.dispose();
    for (const { tracked } of targets) tracked.dispose();
  }
}

function explanation({ working, notes }: JobCapacity): Row<Action>[] {
  const section = (label: string, lines: readonly string[]): Row<Action>[] =>
    lines.length === 0
      ? []
      : [{ label, kind: vscode.QuickPickItemKind.Separator }, ...lines.map((line) => ({ label: line }))];
  return [
    ...section(
      "calculation",
      working.map((line) => `$(blank) ${line}`),
    ),
    ...section(
      "",
      notes.flatMap((note) => wrap(note, "$(info)")),
    ),
  ];
}
