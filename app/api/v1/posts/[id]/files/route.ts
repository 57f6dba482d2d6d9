import { OPERATIONS } from "@/lib/api/operations";
import { apiRoute } from "@/lib/guard/api";

export const POST = apiRoute(OPERATIONS.attachFile);
export const OPTIONS = POST;
