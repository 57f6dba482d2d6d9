import { notFoundError } from "@/lib/errors";
import { route } from "@/lib/guard/route";

// Middleware skips /api, so the HTML not-found page would come without its CSP here.
export const GET = route({ access: "public", limit: "none", crossOrigin: true }, () =>
  Promise.reject(notFoundError("endpoint")),
);
export { GET as DELETE, GET as PATCH, GET as POST, GET as PUT };
