import { env } from "../env";

const isHttps = () => env().APP_URL.startsWith("https:");

/** Over https, the __Host- prefix stops a subdomain or a plain-http page from planting the cookie. */
export const cookieName = (name: string) => `${isHttps() ? "__Host-" : ""}${name}`;

export const cookieOptions = () => ({ httpOnly: true, sameSite: "lax", path: "/", secure: isHttps() }) as const;

export const SESSION_COOKIE = "authjs.session-token";
export const WORKSPACE_COOKIE = "last-workspace";

export const lastWorkspaceCookie = (value: string) => ({
  name: cookieName(WORKSPACE_COOKIE),
  value,
  ...cookieOptions(),
  maxAge: 365 * 86_400,
});
