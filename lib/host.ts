// What follows from running on Vercel, which says so in variables of its own.

/** The origins at which a preview deployment answers, its branch's first. Anywhere else there are none. */
export const previewOrigins = ({ VERCEL_ENV, VERCEL_BRANCH_URL, VERCEL_URL }: NodeJS.Dict<string> = process.env) =>
  VERCEL_ENV === "preview" ? [VERCEL_BRANCH_URL, VERCEL_URL].flatMap((host) => (host ? `https://${host}` : [])) : [];

/** The settings that need not be given there. Of its 4.5 million bytes for a request, a form's framing takes a little. */
export const hostDefaults = (source: NodeJS.Dict<string>): NodeJS.Dict<string> =>
  source.VERCEL
    ? { APP_URL: previewOrigins(source)[0], RUN_WORKER: "false", TRUSTED_PROXY_HOPS: "1", UPLOAD_MAX_MB: "4.2" }
    : {};
