import type { Account, User } from "next-auth";
import { cookies } from "next/headers";
import { unwrap } from "../../db/result";
import { service } from "../../db/service";
import { email } from "../../fields";
import { toRefusal } from "../../guard/request";
import { cookieName, cookieOptions } from "../../security/cookies";
import { safeNext, withNext } from "../../security/redirect";
import { readSessionCookie } from "../cookie";
import { clearLockout } from "../passwords/guesses";
import { verifyIdToken } from "./id-token";
import { timeOfProof } from "./proof";
import { personName } from "../schema";
import { signInAs } from "../session";

/** Stands for "link this to my account" where a sign-in would keep the path to return to. */
export const LINK = "link";

export async function rememberIntent(intent: string) {
  (await cookies()).set(cookieName("oauth-intent"), intent, { ...cookieOptions(), maxAge: 15 * 60 });
}

/** It is still there if the provider sent the person back with an error. */
export const pendingIntent = async () => (await cookies()).get(cookieName("oauth-intent"))?.value;

async function takeIntent() {
  const intent = await pendingIntent();
  (await cookies()).set(cookieName("oauth-intent"), "", { ...cookieOptions(), maxAge: 0 });
  return intent;
}

/** Runs once the provider has vouched for someone. Returns where to send the browser. */
export async function finishOAuth(account: Account, user: User) {
  const identity = { p_provider: account.provider, p_subject: account.providerAccountId };
  const intent = await takeIntent();
  const cookie = intent === LINK && (await readSessionCookie());
  try {
    const claims = await verifyIdToken(account.provider, account.id_token);
    if (cookie) {
      await unwrap(service().rpc("link_identity", { ...identity, p_session_id: cookie.sessionId }));
      return "/account/security?notice=linked";
    }
    if (intent === LINK) return "/sign-in";
    const profile = {
      p_verified_email: email.safeParse(user.email).data,
      p_name: personName.safeParse(user.name).data ?? "New user",
    };
    const found = await unwrap(
      service()
        .rpc("user_for_identity", { ...identity, ...profile })
        .single(),
    );
    if (found.is_new) await clearLockout(profile.p_verified_email!);
    // An account that was made just now has nothing that an older session at the provider could take.
    if (found.is_new) await signInAs(found.user_id, "sign_up");
    else await signInAs(found.user_id, account.provider, timeOfProof(Number(claims?.auth_time) * 1000));
    return safeNext(intent);
  } catch (error) {
    const query = `?error=${(await toRefusal(error)).status}`;
    return cookie ? `/account/security${query}` : withNext(`/sign-in${query}`, intent);
  }
}
