import { uploadFile } from "@/lib/files/api";
import { apiRoute } from "@/lib/guard/api";

export const POST = apiRoute(uploadFile);
export const OPTIONS = POST;
