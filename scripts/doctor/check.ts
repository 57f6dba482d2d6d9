import type { Client } from "pg";
import type { env } from "@/lib/env";

export type Settings = ReturnType<typeof env>;

export interface Check {
  remedy: string;
  /** Its findings are advice, and do not fail the run. */
  onlyWarns?: boolean;
  /** What is wrong. A throw counts as a finding too. */
  find(settings: Settings, sql: () => Promise<Client>): Promise<unknown[]>;
}

/** Thrown by a check that this machine cannot make. That says nothing about the deployment, so it is no finding. */
export class Skipped extends Error {}

export const get = (url: string, init: RequestInit = {}) =>
  fetch(url, { redirect: "manual", signal: AbortSignal.timeout(10_000), ...init });
