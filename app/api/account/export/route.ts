import { exportAccount } from "@/lib/account/export";
import { download } from "@/lib/download";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";

export const GET = route(
  { access: "user", recentAuth: true, limit: "exports" },
  async (scope, _input, _request, viewer) =>
    download("account.json", "application/json; charset=utf-8", await exportAccount(scope, viewer)),
);

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET });
