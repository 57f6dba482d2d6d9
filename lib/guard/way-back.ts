import { refresh } from "next/cache";
import { headers } from "next/headers";
import { redirect } from "next/navigation";
import { safeNext } from "../security/redirect";

const pathIn = (address: string) => address.split("?")[0];

/** Where a redirect leads. Next writes one as "NEXT_REDIRECT;kind;address;status;". */
export const targetOf = ({ digest = "" }: { digest?: string }) => digest.split(";").slice(2, -2).join(";");

/**
 * For an action that has redirected, and whose form named in `_return` the page that it came from. If the redirect leads to
 * that page's path, the page's query string is restored. If that is the current page, this only refreshes it
 * and returns true, so that input elsewhere on it is kept.
 */
export async function returnsInPlace(thrown: { digest?: string }, given: unknown) {
  const [target, back] = [targetOf(thrown), safeNext(given)];
  if (given === undefined || target !== pathIn(back)) return false;
  const from = await headers();
  if (from.has("next-action")) refresh();
  if (target !== pathIn(from.get("x-path") ?? "")) redirect(back);
  return true;
}
