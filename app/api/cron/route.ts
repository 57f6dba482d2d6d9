import { env } from "@/lib/env";
import { AppError } from "@/lib/errors";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";
import { sha256 } from "@/lib/security/tokens";
import { workOnce } from "@/lib/server/worker";

export const maxDuration = 300;

export const GET = route({ access: "public" }, async (_scope, _input, request) => {
  const secret = env().CRON_SECRET;
  // Hashes are compared, so the time taken says nothing about the secret.
  if (!secret || sha256(request.headers.get("authorization") ?? "") !== sha256(`Bearer ${secret}`)) {
    throw new AppError(401, "Send CRON_SECRET as a bearer token.");
  }
  await workOnce();
  return new Response(null, { status: 204 });
});

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET });
