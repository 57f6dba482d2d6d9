// Finds the messages in SQL: the sentences of private.refuse(), and the names of roles.
import type { Found } from "./code";

const STRING = String.raw`'((?:[^']|'')*)'`;

/** Each `%s` becomes a blank that holds someone's own text. To name the blanks yourself, give msg() the same sentence. */
export function refusalsIn(sql: string): Found[] {
  const code = sql.replace(/^\s*--.*|raise exception[^;]*;/gm, "");
  if (!code.includes("private.refuse(") && !/returns text/.test(code)) return [];
  return [...code.matchAll(new RegExp(STRING, "g"))].flatMap(([, quoted = ""]) => {
    if (!/^[A-Z"“%].* .*[.?]$/.test(quoted)) return [];
    let blanks = 0;
    const english = quoted.replaceAll("''", "'").replace(/%s/g, () => `{name${blanks++ ? blanks : ""}}`);
    return { context: "" as const, english, isFinished: blanks > 0, line: 0 };
  });
}

export function rolesIn(sql: string): Found[] {
  const builtIn = /workspace_role as enum \(([^)]*)\)/.exec(sql)?.[1]?.match(/\w+/g) ?? [];
  const defined = [...sql.matchAll(new RegExp(`^select private\\.define_role\\(\\s*${STRING}`, "gm"))].map(
    ([, name]) => name!,
  );
  return [...builtIn, ...defined].map((english) => ({ context: "role", english, line: 0 }));
}
