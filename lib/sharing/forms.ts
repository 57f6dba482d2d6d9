import { z } from "zod";
import { unwrap } from "../db/result";
import { AppError, notFoundError } from "../errors";
import { isId, tableName } from "../fields";
import { outsiderScope } from "../guard/outsider";
import type { Scope } from "../guard/scope";
import type { ActionState } from "../guard/state";
import { formOf } from "../resource/input";
import { describe } from "../resource/kinds";

/** A field that takes files, which come as parts of the form and not as ids. */
export interface FileField {
  label: string;
  isList: boolean;
  isRequired: boolean;
}

/** Describes a table's public form. The migration's private.allow_form() is what decides which columns it can write. */
export function publicForm<Shape extends z.ZodRawShape>(
  table: string,
  { shape }: z.ZodObject<Shape>,
  names: (keyof Shape & string)[],
) {
  const [typed, files] = [{} as Record<string, z.ZodType>, new Map<string, FileField>()];
  for (const name of names) {
    const field = shape[name] as z.ZodType;
    const { kind, label = name } = describe(field);
    if (kind !== "reference" && kind !== "list") typed[name] = field;
    else files.set(name, { label, isList: kind === "list", isRequired: !field.safeParse(undefined).success });
  }
  return { table, files, input: formOf(z.object(typed)).omit({ _next: true }) };
}

export type PublicForm = ReturnType<typeof publicForm>;

/** What a sender without JavaScript typed, and why it was refused. */
export interface Draft extends ActionState {
  /** Their page's key, so that a retry after a lost answer still makes one row. */
  key: string;
}

/** Whose form an address opens, unless it is closed. */
export async function openForm(table: string, token: string, draftId?: string) {
  const asked = outsiderScope(token).db.rpc("open_form", isId(draftId) ? { p_draft: draftId } : {});
  try {
    const form = (await unwrap(asked)) as unknown as { table: string; workspace: string; draft: Draft | null };
    return form.table === table ? form : undefined;
  } catch (error) {
    if (!(error instanceof AppError && error.status === 404)) throw error;
  }
}

export interface FormSettings {
  isOn: boolean;
  token: string | null;
  version: number;
  /** When a sender was last turned away for lack of room, if none has got through since. */
  fullAt: string | null;
  /** The columns that it asks for, and those that its sender's link shows. */
  asks: string[];
  linkShows: string[] | null;
}

/** A form's settings, or for a member who may not see them the permission that they lack. */
export async function formSettings({ db, workspaceId }: Scope, table: string) {
  if (!tableName.safeParse(table).success) throw notFoundError("form");
  try {
    return (await unwrap(
      db.rpc("form_settings", { p_workspace_id: workspaceId, p_table: table }),
    )) as unknown as FormSettings;
  } catch (error) {
    const needs = error instanceof AppError && error.status === 403 && /\w+:\w+/.exec(error.message)?.[0];
    if (!needs) throw error;
    return { needs };
  }
}

export const FORM_CHANGES = ["turned_on", "turned_off", "replaced"] as const;

export const changeForm = (
  { db, workspaceId }: Scope,
  table: string,
  version: number,
  change: (typeof FORM_CHANGES)[number],
) =>
  unwrap(db.rpc("change_form", { p_workspace_id: workspaceId, p_table: table, p_version: version, p_change: change }));
