import { billing } from "./billing/feature";
import type { Feature } from "./feature";
import { inbox } from "./inbox/feature";
import { mcp } from "./mcp/feature";
import { posts } from "./posts/feature";
import { sharing } from "./sharing/feature";
import { sso } from "./sso/feature";

const LIST = [
  // What this product is made of, in the order of its tabs. `npm run generate` and `npm run remove` edit this list.
  posts,
  billing,
  sso,
  mcp,
  sharing,
  inbox,
] as const;

export const FEATURES: readonly Feature[] = LIST;

/** Any one of them, with its exact type. */
export type ListedFeature = (typeof LIST)[number];
