import { exportAuditEvents } from "@/lib/audit/queries";
import { auditFilterSchema } from "@/lib/audit/schema";
import { CSV_TYPE, csvFile } from "@/lib/csv";
import { download } from "@/lib/download";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";

export const GET = route(
  { access: "audit:read", recentAuth: true, limit: "exports", input: auditFilterSchema },
  async (scope, filter) => {
    const rows = await exportAuditEvents(scope, filter);
    return download(
      "audit-log.csv",
      CSV_TYPE,
      csvFile(["created_at", "action", "actor", "actor_id", "target_id", "details", "address", "request_id"], rows),
    );
  },
);

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET });
