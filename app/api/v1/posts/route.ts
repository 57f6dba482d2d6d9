import { OPERATIONS } from "@/lib/api/operations";
import { apiRoute } from "@/lib/guard/api";

export const GET = apiRoute(OPERATIONS.listPosts);
export const POST = apiRoute(OPERATIONS.createPost);
export const OPTIONS = GET;
