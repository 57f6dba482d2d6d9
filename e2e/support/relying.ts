// A browser's side of signing in through a provider, over plain HTTP.
import { act, http } from "./http";
import { COOKIE } from "./people";

const cookiesOf = (response) => response.headers.getSetCookie().map((line) => line.split(";")[0]);

/** Presses a sign-in button. Gives the provider's address, and the cookies that the browser then holds. */
export async function leave(base, action = "signInWithProvider", fields = { provider: "oidc" }) {
  const { leaveTo, response } = await act(action, fields, { base });
  return { asked: leaveTo, cookie: cookiesOf(response).join("; ") };
}

/** Comes back with an answer. Gives the session's cookie if that signed someone in, and all that the browser was sent. */
export async function comeBack(base, { cookie }, { pathname, search }) {
  const response = await http(pathname + search, { base, headers: { cookie } });
  const next = new URL(response.headers.get("location"), base);
  if (next.pathname.endsWith("/finish")) return comeBack(base, { cookie }, next);
  const session = cookiesOf(response).findLast((pair) => pair.startsWith(`${COOKIE}=`));
  return { cookie: session?.split("=")[1] || undefined, sent: [...response.headers].join() + (await response.text()) };
}
