/** Handles the requests of the DynamoDB calculators and their code lens. */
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
import type { ServerContext } from "./context";
import { onRequest, toEdit, withPanelApi } from "./custom";

const EMPTY_FORM: CalculatorForm = {
  workerTypes: WORKER_TYPE_CHOICES,
  splitsKey: SPLITS.key,
  percentKey: WRITE_PERCENT.key,
  known: {},
  targets: [],
  fallbacks: { glueVersion: DEFAULT_GLUE_VERSION, percent: WRITE_PERCENT.default },
};

export function serveCalculators(context: ServerContext): void {
  onRequest(context, "glueLens/calculatorForm", ({ place }) => {
    if (place === undefined) return EMPTY_FORM;
    return withPanelApi(context, place.uri, EMPTY_FORM, (panel, view) => {
      const targets = panel
        .splitsTargets(view.offsetAt(place.position))
        .map(({ span, ...rest }) => ({ ...rest, ...view.snapshot.locate(span) }));
      const known = { ...panel.jobSize(), glueVersion: panel.glueVersion().version };
      return { ...EMPTY_FORM, known, targets };
    });
  });

  onRequest(context, "glueLens/validateField", ({ field, input }) => validateField(field, input) ?? null);
  onRequest(context, "glueLens/splits", ({ input }) => calculateSplits(input));
  onRequest(context, "glueLens/writeCapacity", ({ input }) => calculateWriteCapacity(input));

  onRequest(context, "glueLens/splitsLenses", ({ uri }) =>
    withPanelApi(context, uri, [], (panel, view) =>
      panel
        .splitsLenses()
        .filter(({ span }) => view.contains(span))
        .map(({ span, title }) => ({ range: view.rangeOf(span), title })),
    ),
  );

  onRequest(context, "glueLens/setSplits", ({ uri, position, splits }) =>
    withPanelApi(context, uri, null, (panel, view) =>
      toEdit(view, panel.setSplits(view.offsetAt(position), splits)),
    ),
  );
}
