import { describeFeature, joinDeclared } from "../declared";
import { FEATURES } from "../features";

/** What each feature does outside a request, with the words that name it in an error. */
export const featureWork = async (features = FEATURES) =>
  Promise.all(
    features.flatMap(
      (feature, index) => feature.work?.().then((work) => ({ ...work, owner: describeFeature(feature, index) })) ?? [],
    ),
  );

/** The tables that a spreadsheet can be imported into, with their schemas. */
export const importSchemas = async (features = FEATURES) =>
  joinDeclared(
    "import",
    (await featureWork(features)).map(({ owner, imports }) => [owner, imports] as const),
  );
