import type { ErrorDetails } from "../errors";

/** What an action may tell its form when it succeeds. */
export interface Outcome<Data> {
  message?: string;
  data?: Data;
  /** Secrets to show this once. */
  reveal?: string[];
  /** An external URL to go to. The CSP forbids a form to redirect there, so the client navigates instead. */
  leaveTo?: string;
}

export interface ActionState<Data = unknown>
  extends Outcome<Data>, Pick<ErrorDetails, "fields" | "link" | "challenge"> {
  /** As in HTTP: 200, or why the action was refused. */
  status: number;
  /** Where the action redirected, for a form that asked to go there by itself. */
  goTo?: string;
  /** What was typed, so that a form without JavaScript can show it again. */
  values?: Record<string, string>;
}

export type Action<Data = unknown> = (previous: unknown, form: FormData) => Promise<ActionState<Data>>;
