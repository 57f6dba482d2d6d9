import { readBytes } from "../guard/body";

const MAX_BYTES = 1024 * 1024;

// Our actions take a previous state and a form. Any other reference in React's wire format is not from our pages.
const isPlainCall = (args: string) =>
  /,"\$K\w+"\]$/.test(args) &&
  args.replaceAll('"$undefined"', "").match(/"(\$|\\u0024)/g)?.length === 1 &&
  Array.isArray(JSON.parse(args));

/** Turns away a POST that no form of ours could have sent, before React decodes it and Next answers with a 500. */
export async function vetActionRequest(request: Request) {
  try {
    const form = await new Response(await readBytes(request, MAX_BYTES), { headers: request.headers }).formData();
    const isScripted = request.headers.has("next-action");
    const isOurs = isScripted
      ? isPlainCall(String(form.get("0")))
      : [...form.keys()].some((name) => name.startsWith("$ACTION_"));
    if (isOurs && request.headers.get("content-type")?.startsWith("multipart/form-data")) return undefined;
  } catch (error) {
    if ((error as { status?: number }).status === 413)
      return new Response("A form can hold at most 1 MB. Go back, and your text is still there.", { status: 413 });
  }
  return new Response("This is not a form from one of our pages.", { status: 400 });
}
