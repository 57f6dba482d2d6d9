const HOME = "/dashboard";

/** The path to return to after signing in. Anything that could lead to another site becomes the dashboard. */
export function safeNext(next: unknown) {
  // Browsers read a backslash as a slash, and drop tabs and line breaks.
  if (typeof next !== "string" || next.length > 2000 || !/^\/(?!\/)[^\\\p{Cc}]*$/u.test(next)) return HOME;
  const { pathname, search } = new URL(next, "https://app.invalid");
  // "/.//other.test" collapses to "//other.test".
  return pathname.startsWith("//") ? HOME : pathname + search;
}

export function withNext(path: string, next: unknown) {
  const target = safeNext(next);
  return target === HOME ? path : `${path}${path.includes("?") ? "&" : "?"}next=${encodeURIComponent(target)}`;
}
