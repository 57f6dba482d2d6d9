import { z } from "zod";
import { mayUpload } from "../access/permissions";
import { AppError } from "../errors";
import { id } from "../fields";
import { operation } from "../guard/api";
import { readUpload } from "../guard/upload";
import { addFile } from "./queries";

export const uploadFile = operation(
  {
    method: "post",
    path: "/files",
    access: "key",
    summary: "Upload an image or a PDF, with any write scope",
    takes: "file",
    creates: true,
    output: z.object({
      id: id.describe("Give this to a field that holds a file, within a week."),
      name: z.string(),
      type: z.string(),
      size: z.int(),
    }),
  },
  async (scope, { caller, request }) => {
    if (!mayUpload(caller.permissions)) throw new AppError(403, "Uploading needs a scope that ends in :write.");
    return addFile(scope, await readUpload(request));
  },
);
