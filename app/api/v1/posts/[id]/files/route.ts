import { OPERATIONS } from "@/lib/api/operations";
import { apiRoute } from "@/lib/guard/api";
import { otherMethods } from "@/lib/guard/methods";

export const POST = apiRoute(OPERATIONS.attachFile);
export const OPTIONS = POST;

export const { GET, PUT, PATCH, DELETE } = otherMethods({ POST, OPTIONS });
