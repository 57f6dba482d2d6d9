import { exportAuditPages } from "@/lib/audit/queries";
import { auditFilterSchema } from "@/lib/audit/schema";
import { CSV_TYPE, csvPages } from "@/lib/csv";
import { download } from "@/lib/download";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";

export const GET = route(
  { access: "audit:read", recentAuth: true, limit: "exports", input: auditFilterSchema },
  async (scope, filter) => {
    const pages = await exportAuditPages(scope, filter);
    return download(
      "audit-log.csv",
      CSV_TYPE,
      csvPages(["created_at", "action", "actor", "actor_id", "target_id", "details", "address", "request_id"], pages),
    );
  },
);

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET });
