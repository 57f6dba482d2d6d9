import { unwrap } from "../db/result";
import type { Scope } from "../guard/scope";
import type { Domain } from "./domains";
import type { Arrival, Provider } from "./provider";

export interface Connection {
  provider: Provider;
  version: number;
  default_role: string;
  tested_at: string | null;
  /** Whether it has changed, or failed a test, since it last passed one. */
  needs_test: boolean;
  last_test: (Arrival & { at: string }) | null;
}

/** As public.sso_settings() gives them. */
export interface Settings {
  isRequired: boolean;
  isUnlocked: boolean;
  domains: Domain[];
  connection: Connection | null;
  /** How many members could not come through the provider, and how many keys were made without it. */
  guests: number;
  unvouchedKeys: number;
  tokenMadeAt: string | null;
  /** How many active people the directory has, and how many of those are not members yet. */
  people: number;
  waiting: number;
  inactive: { id: string; address: string; isDeleted: boolean }[];
  /** As private.scim_unsettled() gives them. */
  unsettled: {
    kind: "still_member" | "second_account" | "address_taken" | "unmanaged";
    record: string;
    account: string;
  }[];
  groups: { id: string; name: string; role: string | null }[];
}

export const managedMembers = async ({ db, workspaceId }: Scope) =>
  (await unwrap(db.rpc("scim_managed", { p_workspace_id: workspaceId }))) as Record<string, boolean>;

export const getSettings = async ({ db, workspaceId }: Scope) =>
  (await unwrap(db.rpc("sso_settings", { p_workspace_id: workspaceId }))) as unknown as Settings;
