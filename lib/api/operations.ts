import { z } from "zod";
import { describeFeature, joinDeclared } from "../declared";
import { FEATURES, type ListedFeature } from "../features";
import { id } from "../fields";
import { uploadFile } from "../files/api";
import { operation } from "../guard/api";
import { timestamp } from "./schema";

const named = z.object({ id, name: z.string() });
const me = z.object({
  user: named.extend({ email: z.string() }),
  workspace: named,
  key: named.extend({ expires_at: timestamp }),
  permissions: z.array(z.string()).describe("What both the key's scopes and its maker's role allow now."),
});

type OperationsOf<F> = F extends { operations: () => Promise<infer Operations> } ? Operations : object;
/** Turns a union into an intersection, so that each feature's operations keep their names. */
type Together<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

const loaded = await Promise.all(
  FEATURES.map(async (feature, index) => [describeFeature(feature, index), await feature.operations?.()] as const),
);
const fromFeatures = joinDeclared("API operation", loaded) as Together<OperationsOf<ListedFeature>> & object;

/** Every operation of /api/v1, by its operationId. */
export const OPERATIONS = {
  getMe: operation(
    { method: "get", path: "/me", access: "key", summary: "Who this key acts as", output: me },
    async (_scope, { caller }) => ({
      ...caller,
      key: { ...caller, expires_at: caller.expiresAt },
    }),
  ),
  uploadFile,
  ...fromFeatures,
};
