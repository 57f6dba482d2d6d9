// Turns a constraint violation into a message for the user. Postgres hides the values from a caller under RLS, so only the constraint's name is known.
import { AppError } from "../errors";
import { sentence } from "../format";
import { msg } from "../i18n/marks.mjs";

/** A delete that was refused because a row of `table` points at its target, through `column`. */
export class InUse extends AppError {
  constructor(
    readonly table: string,
    readonly column: string | undefined,
    cause: Error,
    /** Whether that column holds several ids. */
    readonly isList = false,
  ) {
    super(
      409,
      msg("This is still used by {things}. Change or delete those first.", {
        things: table.replaceAll("_", " "),
      }),
      { cause },
    );
  }
}

/** Finds the column in a constraint name of Postgres's default form: TABLE_[OWNER_]COLUMN_SUFFIX. */
function columnIn(constraint: string, table: string) {
  if (!constraint.startsWith(`${table}_`)) return undefined;
  return /^(?:workspace_id_|user_id_)?(\w+)_(?:fkey|check)$/.exec(constraint.slice(table.length + 1))?.[1];
}

const labelOf = (column: string) => sentence(column.replace(/_ids?$/, ""));

export function constraintError(code: string, message: string, cause: Error) {
  const names = [...message.matchAll(/"([^"]+)"/g)].map(([, name]) => name!);
  const onField = (status: number, column: string, text: string) =>
    new AppError(status, text, { cause, fields: { [column]: text } });

  if (code === "23505") {
    const column = /_(?:workspace|user)_id_(\w+)_key$/.exec(names[0] ?? "")?.[1];
    if (!column || column === "idempotency_key") return new AppError(409, msg("That already exists."), { cause });
    return onField(
      409,
      column,
      `${msg("This {label} is already taken.", { label: labelOf(column).toLowerCase() })} ${msg("Choose another.")}`,
    );
  }
  const [table = "", constraint = "", user] = names;
  if (code === "23503" && user) {
    // A list's join table is named TABLE__COLUMN.
    const [holder, list] = /^(\w+)__(\w+_ids)$/.exec(user)?.slice(1) ?? [];
    return new InUse(holder ?? user, list ?? columnIn(constraint, user), cause, Boolean(list));
  }
  const column = columnIn(constraint, table);
  // The same message whether the row is missing or belongs to another tenant.
  if (code === "23503" && column)
    return onField(
      422,
      column,
      msg("That {label} is not here, or no longer. Choose another, or reload the page.", {
        label: labelOf(column).toLowerCase(),
      }),
    );
  if (code === "23503")
    return new AppError(409, msg("Something that this refers to has gone. Reload, then try again."), { cause });
  if (code === "23514" && column)
    return onField(
      422,
      column,
      msg(
        column.endsWith("_id")
          ? "{label} cannot point there: a row is never its own."
          : "{label} cannot have this value.",
        { label: labelOf(column) },
      ),
    );
}
