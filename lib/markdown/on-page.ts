import { turnToDraw } from "../guard/drawing";
import { inPageRequest, pagePath } from "../guard/request";
import { workspaceIn } from "../request";
import { renderStored } from "./render";

/** renderStored() for a page or a component. The work counts against its reader's share, and its readers then take turns. */
export async function renderOnPage(text: Parameters<typeof renderStored>[0]) {
  const html = await inPageRequest(() => renderStored(text));
  const path = await pagePath();
  await turnToDraw(workspaceIn(path) ?? path);
  return html;
}
