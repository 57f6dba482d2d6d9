import { OPERATIONS } from "@/lib/api/operations";
import { apiRoute } from "@/lib/guard/api";

export const POST = apiRoute(OPERATIONS.publishPost);
export const DELETE = apiRoute(OPERATIONS.unpublishPost);
export const OPTIONS = POST;
