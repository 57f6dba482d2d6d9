import { OPERATIONS } from "@/lib/api/operations";
import { apiRoute } from "@/lib/guard/api";
import { otherMethods } from "@/lib/guard/methods";

export const GET = apiRoute(OPERATIONS.listPosts);
export const POST = apiRoute(OPERATIONS.createPost);
export const OPTIONS = GET;

export const { PUT, PATCH, DELETE } = otherMethods({ GET, POST, OPTIONS });
