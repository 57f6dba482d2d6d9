// What a permission's name says of it: things:VERB, or things:VERB:own for one's own rows alone.

/** The scope of a key that includes a permission, if that is a part of a resource's `read` or `write`. */
export const wholeOf = (permission: string) =>
  permission.replace(/:read:own$/, ":read").replace(/:(create|update|delete)(:own)?$/, ":write");

/** Whether a key with this scope could do anything, given what its maker holds. */
export const mayUseScope = (permissions: readonly string[], scope: string) =>
  permissions.some((held) => held === scope || wholeOf(held) === scope);

/** Whether any of these writes a row that could hold a file. public.attach_file() asks the same. */
export const mayUpload = (permissions: readonly string[]) =>
  permissions.some((held) => /:(write|create|update)(:own)?$/.test(held));
