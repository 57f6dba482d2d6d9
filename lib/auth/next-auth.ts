import NextAuth, { AuthError, CredentialsSignin, type NextAuthConfig } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import { NextRequest } from "next/server";
import { config } from "../config";
import { env } from "../env";
import { AppError, notFoundError } from "../errors";
import { readText } from "../guard/body";
import { msg } from "../i18n/marks.mjs";
import { log } from "../log";
import { cookieName, cookieOptions, SESSION_COOKIE } from "../security/cookies";
import { appUrl } from "../security/origin";
import { safeNext } from "../security/redirect";
import { cookieSecrets, type SessionPointer } from "./cookie";
import { finishOAuth, rememberIntent } from "./providers/oauth";
import { signInWithPassword } from "./passwords";
import { oauthProviders } from "./providers";
import { credentialsSchema } from "./schema";
import { endSession } from "./session";

/** Carries our own error through NextAuth, which passes on only its own. */
class Refused extends CredentialsSignin {
  constructor(readonly reason: AppError) {
    super();
    this.code = { 429: "rate_limited", 503: "unavailable" }[reason.status] ?? "credentials";
  }
}

// The limits are inside signInWithPassword, so they hold for a direct POST to NextAuth as they do for our form.
const passwordProvider = Credentials({
  async authorize({ email, password }) {
    const credentials = credentialsSchema.safeParse({ email, password }).data;
    if (!credentials) return null;
    try {
      const pointer = await signInWithPassword(credentials.email, credentials.password);
      return { id: pointer.userId, ...pointer };
    } catch (error) {
      if (!(error instanceof AppError)) throw error;
      // Here, since a direct POST is answered with a redirect, and no guard sees its refusal.
      log.warn({ status: error.status, reason: error.message }, "password refused");
      throw new Refused(error);
    }
  },
});

function authConfig(): NextAuthConfig {
  // With this set, NextAuth builds no URL from a Host header.
  process.env.AUTH_URL = env().APP_URL;
  const cookie = (name: string) => ({ name: cookieName(name), options: cookieOptions() });
  return {
    basePath: "/api/auth",
    secret: cookieSecrets(),
    trustHost: true,
    providers: [passwordProvider, ...oauthProviders()],
    session: { strategy: "jwt", maxAge: config.session.lifetimeSeconds },
    cookies: {
      sessionToken: cookie(SESSION_COOKIE),
      callbackUrl: cookie("authjs.callback-url"),
      state: cookie("authjs.state"),
      nonce: cookie("authjs.nonce"),
      pkceCodeVerifier: cookie("authjs.pkce.code_verifier"),
    },
    pages: { signIn: "/sign-in", signOut: "/account", error: "/sign-in" },
    callbacks: {
      // Given a path, NextAuth redirects there and leaves the session to us.
      signIn: ({ account, user }) => !account || account.type === "credentials" || finishOAuth(account, user),
      // Never throws: NextAuth would clear the cookie.
      jwt({ token, user }) {
        const { userId, sessionId } = (user ?? token) as unknown as SessionPointer;
        return { userId, sessionId };
      },
      redirect: ({ url, baseUrl }) => appUrl(safeNext(url.startsWith(`${baseUrl}/`) ? url.slice(baseUrl.length) : url)),
    },
    logger: {
      error: (err) => err instanceof CredentialsSignin || log.warn({ err }, "NextAuth refused a request"),
      warn: (warning) => log.warn({ warning }, "NextAuth warning"),
    },
  };
}

// `auth()` is left out on purpose. It believes the cookie without asking whether the session has ended.
const { handlers, signIn } = NextAuth(authConfig);

export async function signInThroughNextAuth(email: string, password: string) {
  try {
    await signIn("credentials", { email, password, redirect: false });
  } catch (error) {
    throw error instanceof Refused ? error.reason : error instanceof AuthError ? (error.cause?.err ?? error) : error;
  }
}

/** The provider's page to send the browser to. `intent` is a path to return to, or LINK. */
export async function beginOAuth(provider: string, intent: string) {
  if (!oauthProviders().some(({ id }) => id === provider)) throw notFoundError("provider");
  await rememberIntent(intent);
  return (await signIn(provider, { redirect: false, redirectTo: "/" }).catch((cause) => {
    throw new AppError(502, msg("That provider cannot be reached right now. Try again, or use another way."), {
      cause,
    });
  })) as string;
}

/** NextAuth's endpoints, less /session, which would answer from the cookie alone. */
export async function nextAuthEndpoint(request: NextRequest) {
  const [endpoint = ""] = request.nextUrl.pathname.split("/").slice(3);
  if (!["csrf", "providers", "signin", "callback", "signout", "error"].includes(endpoint))
    throw notFoundError("endpoint");
  if (request.method !== "POST") return handlers.GET(request);

  const { url, method, headers } = request;
  const body = await readText(request, 16 * 1024);
  // Here and not in NextAuth's event, which would swallow a failure and leave the session live.
  if (endpoint === "signout") await endSession();
  return handlers.POST(new NextRequest(url, { method, headers, body }));
}
