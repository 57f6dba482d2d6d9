import { inPageRequest } from "../guard/request";
import { renderStored } from "./render";

/** renderStored() for a page or a component. The work then counts against its reader's share of the threads. */
export const renderOnPage = (text: Parameters<typeof renderStored>[0]) => inPageRequest(() => renderStored(text));
