import { env } from "@/lib/env";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";
import { appUrl } from "@/lib/security/origin";

export const GET = route({ access: "public" }, async () => {
  const contact = env().SECURITY_CONTACT ?? `mailto:${env().MAIL_FROM}`;
  const expires = new Date(Date.now() + 90 * 86_400_000).toISOString();
  return new Response(`Contact: ${contact}\nExpires: ${expires}\nCanonical: ${appUrl("/.well-known/security.txt")}\n`);
});

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET });
