import { firstPage, FOR_API } from "../../../posts";

export async function GET(_request: Request, { params }: { params: Promise<{ workspace: string }> }) {
  const { workspace } = await params;
  if (workspace === "health") return new Response();
  const { rows, next } = await firstPage(workspace, FOR_API);
  return Response.json({ data: rows, next_cursor: next });
}
