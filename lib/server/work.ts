import { describeFeature } from "../declared";
import { FEATURES } from "../features";

/** What each feature does outside a request, with the words that name it in an error. */
export const featureWork = async (features = FEATURES) =>
  Promise.all(
    features.flatMap(
      (feature, index) => feature.work?.().then((work) => ({ ...work, owner: describeFeature(feature, index) })) ?? [],
    ),
  );
