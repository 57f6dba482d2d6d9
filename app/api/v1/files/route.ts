import { uploadFile } from "@/lib/files/api";
import { apiRoute } from "@/lib/guard/api";
import { otherMethods } from "@/lib/guard/methods";

export const POST = apiRoute(uploadFile);
export const OPTIONS = POST;

export const { GET, PUT, PATCH, DELETE } = otherMethods({ POST, OPTIONS });
