/** "?a=1&b=2" for the values that are not blank, or "" if there are none. */
export function queryString(values: Record<string, string | null | undefined>) {
  const given = Object.entries(values).filter((entry): entry is [string, string] => Boolean(entry[1]));
  return given.length ? `?${new URLSearchParams(given)}` : "";
}
