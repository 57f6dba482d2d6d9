import { FEATURES } from "../features";

export const featureWork = () => Promise.all(FEATURES.flatMap(({ work }) => work?.() ?? []));
