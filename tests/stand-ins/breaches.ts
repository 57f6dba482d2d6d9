import { createHash } from "node:crypto";
import { serve } from "./server";

export const BREACHED = "correct horse battery staple";
export const PADDING = "this one is only padding";
export const UNANSWERED = "this range is never answered";

const sha1 = (text) => createHash("sha1").update(text).digest("hex").toUpperCase();

/** The Pwned Passwords range API. It insists on the padding header, and on being told five characters only. */
export async function startBreachApi() {
  const { url, stop } = await serve((request, { pathname }) => {
    const prefix = /^\/range\/([\dA-F]{5})$/.exec(pathname)?.[1];
    if (!prefix || request.headers.get("add-padding") !== "true") return new Response("Bad request", { status: 400 });
    if (sha1(UNANSWERED).startsWith(prefix)) return new Promise(() => {});
    const lines = [`${"0".repeat(35)}:3`, `${sha1(BREACHED).slice(5)}:384`, `${sha1(PADDING).slice(5)}:0`];
    return new Response(lines.join("\r\n"));
  });
  return { stop, env: { BREACH_CHECK: "true", BREACH_CHECK_URL: url } };
}
