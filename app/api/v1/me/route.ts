import { OPERATIONS } from "@/lib/api/operations";
import { apiRoute } from "@/lib/guard/api";
import { otherMethods } from "@/lib/guard/methods";

export const GET = apiRoute(OPERATIONS.getMe);
export const OPTIONS = GET;

export const { POST, PUT, PATCH, DELETE } = otherMethods({ GET, OPTIONS });
