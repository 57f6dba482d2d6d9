import { readBytes } from "../guard/body";
import { msg } from "../i18n/marks.mjs";

const MAX_BYTES = 1024 * 1024;

// Our actions take a previous state and a form. Any other reference in React's wire format is not from our pages.
const isPlainCall = (args: string) =>
  /,"\$K\w+"\]$/.test(args) &&
  args.replaceAll('"$undefined"', "").match(/"(\$|\\u0024)/g)?.length === 1 &&
  Array.isArray(JSON.parse(args));

// React doubles the $ of a text that begins with one.
const isReference = (value: unknown) => typeof value === "string" && /^\$(?!\$|undefined$)/.test(value);

/** Without JavaScript, a form names its action in `$ACTION_n:0`, and carries the previous state in `$ACTION_n:1`. */
function isPlainPost(form: FormData) {
  const ofReact = [...form].filter(([name]) => name.startsWith("$ACTION_"));
  const isPlain = ([name, text]: [string, FormDataEntryValue]) => {
    const part = /^\$ACTION_[^:]*:(.*)$/s.exec(name)?.[1];
    if (part === undefined) return true;
    let isOurs = part === "0" || part === "1";
    JSON.parse(String(text), (key, value) => {
      if (isReference(value) && !(part === "0" && key === "bound" && value === "$@1")) isOurs = false;
      return value;
    });
    return isOurs;
  };
  return ofReact.length > 0 && ofReact.every(isPlain);
}

/** Turns away a POST that no form of ours could have sent, before React decodes it and Next answers with a 500. */
export async function vetActionRequest(request: Request) {
  try {
    const form = await new Response(await readBytes(request, MAX_BYTES), { headers: request.headers }).formData();
    const isScripted = request.headers.has("next-action");
    const isOurs = isScripted ? isPlainCall(String(form.get("0"))) : isPlainPost(form);
    if (isOurs && request.headers.get("content-type")?.startsWith("multipart/form-data")) return undefined;
  } catch (error) {
    if ((error as { status?: number }).status === 413)
      return new Response(msg("A form can hold at most 1 MB. Go back, and your text is still there."), { status: 413 });
  }
  return new Response(msg("This is not a form from one of our pages."), { status: 400 });
}
