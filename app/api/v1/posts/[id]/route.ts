import { OPERATIONS } from "@/lib/api/operations";
import { apiRoute } from "@/lib/guard/api";
import { otherMethods } from "@/lib/guard/methods";

export const GET = apiRoute(OPERATIONS.getPost);
export const PATCH = apiRoute(OPERATIONS.updatePost);
export const DELETE = apiRoute(OPERATIONS.deletePost);
export const OPTIONS = GET;

export const { POST, PUT } = otherMethods({ GET, PATCH, DELETE, OPTIONS });
