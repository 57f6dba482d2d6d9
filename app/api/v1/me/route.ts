import { OPERATIONS } from "@/lib/api/operations";
import { apiRoute } from "@/lib/guard/api";

export const GET = apiRoute(OPERATIONS.getMe);
export const OPTIONS = GET;
