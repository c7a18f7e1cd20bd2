/** The calculators' questions. The server supplies the choices and validates the answers. */
import type { CalculatorInput, CalculatorForm, Field, WorkerTypeChoice } from "../../../server/src/protocol";
import type { Server } from "../server";
import type { StepInfo, Prompts, Reply, Row, Validate } from "./prompts";

export interface QuestionContext {
  readonly server: Server;
  readonly prompts: Prompts;
  readonly form: CalculatorForm;
  /** The preselected values. They may include fields that the answers so far rule out. */
  readonly defaults: CalculatorInput;
  readonly answers: CalculatorInput;
  readonly stepInfo: StepInfo;
}

export interface Question {
  readonly field: Field;
  ask(context: QuestionContext): Promise<Reply<unknown>>;
}

export function splitsQuestions(form: CalculatorForm, answers: CalculatorInput): Question[] {
  const size = typeOf(form, answers)?.countedInDpus
    ? textQuestion("dpu", "The job's number of DPUs.")
    : textQuestion("workers", "The job's number of workers. With auto scaling, the maximum.");
  return [WORKER_TYPE, size, GLUE_VERSION];
}

export function writeCapacityQuestions(form: CalculatorForm, answers: CalculatorInput): Question[] {
  return [
    ...splitsQuestions(form, answers),
    textQuestion("partitions", "The number of partitions of the frame that is written."),
    CAPACITY_MODE,
    ...(answers.onDemand === true ? [] : [textQuestion("wcu", "The table's write capacity units (WCU).")]),
    textQuestion("percent", `The share of that capacity for this job: ${form.percentKey}.`),
  ];
}

const WORKER_TYPE = choiceQuestion("workerType", "The job's worker type", ({ form }) =>
  form.workerTypes.map(({ name, description }) => ({ value: name, label: name, description })),
);

const GLUE_VERSION = choiceQuestion("glueVersion", "The job's Glue version", ({ form, answers }) =>
  (typeOf(form, answers)?.glueVersions ?? []).map((version) => ({
    value: version,
    label: `Glue ${version}`,
    description: version === form.known.glueVersion ? "used by this script" : undefined,
  })),
);

const CAPACITY_MODE = choiceQuestion("onDemand", "The table's capacity mode", () => [
  { value: false, label: "Provisioned" },
  { value: true, label: "On-demand" },
]);

function typeOf(
  { workerTypes }: CalculatorForm,
  { workerType }: CalculatorInput,
): WorkerTypeChoice | undefined {
  return workerTypes.find(({ name }) => name === workerType);
}

function validator({ server, answers }: QuestionContext, field: Field): Validate {
  return (text) => server.request("glueLens/validateField", { field, input: { ...answers, [field]: text } });
}

function choiceQuestion(
  field: Field,
  placeholder: string,
  rowsFor: (context: QuestionContext) => Row<unknown>[],
): Question {
  return {
    field,
    ask(context) {
      const rows = rowsFor(context);
      const active = rows.find(({ value }) => value === context.defaults[field]);
      const validate = field === "onDemand" ? undefined : validator(context, field);
      return context.prompts.pick(context.stepInfo, { placeholder, rows, active, validate });
    },
  };
}

function textQuestion(field: Field, prompt: string): Question {
  return {
    field,
    ask(context) {
      const initial = context.defaults[field];
      const value = typeof initial === "string" || typeof initial === "number" ? String(initial) : "";
      return context.prompts.text(context.stepInfo, prompt, value, validator(context, field));
    },
  };
}
