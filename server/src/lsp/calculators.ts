/** The requests of the DynamoDB calculators and their code lens. */
import { DEFAULT_GLUE_VERSION } from "../catalog/versions";
import {
  calculateSplits,
  calculateWriteCapacity,
  SPLITS,
  validateField,
  WORKER_TYPE_CHOICES,
  WRITE_PERCENT,
} from "../ide/calculators";
import type { CalculatorForm } from "../protocol";
import type { Context } from "./context";
import { on, toEdit, withAssistant } from "./custom";

const BLANK_FORM: CalculatorForm = {
  workerTypes: WORKER_TYPE_CHOICES,
  splitsKey: SPLITS.key,
  percentKey: WRITE_PERCENT.key,
  known: {},
  targets: [],
  fallbacks: { glueVersion: DEFAULT_GLUE_VERSION, percent: WRITE_PERCENT.default },
};

export function serveCalculators(context: Context): void {
  on(context, "glueLens/calculatorForm", ({ place }) => {
    if (place === undefined) return BLANK_FORM;
    return withAssistant(context, place.uri, BLANK_FORM, (assistant, view) => {
      const targets = assistant
        .splitsTargets(view.offsetAt(place.position))
        .map(({ span, ...rest }) => ({ ...rest, ...view.snapshot.locate(span) }));
      const known = { ...assistant.jobSize(), glueVersion: assistant.glueVersion().version };
      return { ...BLANK_FORM, known, targets };
    });
  });

  on(context, "glueLens/validateField", ({ field, input }) => validateField(field, input) ?? null);
  on(context, "glueLens/splits", ({ input }) => calculateSplits(input));
  on(context, "glueLens/writeCapacity", ({ input }) => calculateWriteCapacity(input));

  on(context, "glueLens/splitsLenses", ({ uri }) =>
    withAssistant(context, uri, [], (assistant, view) =>
      assistant
        .splitsLenses()
        .filter(({ span }) => view.holds(span))
        .map(({ span, title }) => ({ range: view.rangeOf(span), title })),
    ),
  );

  on(context, "glueLens/setSplits", ({ uri, position, splits }) =>
    withAssistant(context, uri, null, (assistant, view) =>
      toEdit(view, assistant.setSplits(view.offsetAt(position), splits)),
    ),
  );
}
