import { OPERATIONS } from "@/lib/api/operations";
import { apiRoute } from "@/lib/guard/api";
import { otherMethods } from "@/lib/guard/methods";

export const POST = apiRoute(OPERATIONS.publishPost);
export const DELETE = apiRoute(OPERATIONS.unpublishPost);
export const OPTIONS = POST;

export const { GET, PUT, PATCH } = otherMethods({ POST, DELETE, OPTIONS });
