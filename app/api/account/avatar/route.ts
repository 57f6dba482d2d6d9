import { setAvatar } from "@/lib/files/queries";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";
import { readUpload, uploaded } from "@/lib/guard/upload";

export const POST = route({ access: "user", limit: "uploads" }, async (scope, _input, request) => {
  await setAvatar(scope, await readUpload(request));
  return uploaded(request, "/account");
});

export const { GET, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ POST });
