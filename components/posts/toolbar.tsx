import { Bold, Code, Heading2, Italic, Link2, List, ListOrdered, Paperclip, TextQuote } from "lucide";
import type { KeyboardEvent, RefObject } from "react";
import { Icon } from "@/components/ui/icon";
import { msg } from "@/lib/i18n/marks.mjs";
import { useT } from "@/lib/i18n/use-t";
import { code, link, prefix, wrap } from "./formats";

export { typeInto } from "./formats";

const TOOLS = [
  { label: msg("Heading"), icon: Heading2, apply: prefix("## ") },
  { label: msg("Bold"), icon: Bold, key: "b", apply: wrap("**") },
  { label: msg("Italic"), icon: Italic, key: "i", apply: wrap("*") },
  { label: msg("Link"), icon: Link2, key: "k", apply: link },
  { label: msg("Code"), icon: Code, key: "e", apply: code },
  { label: msg("Quote"), icon: TextQuote, apply: prefix("> ") },
  { label: msg("Bulleted list"), icon: List, apply: prefix("- ") },
  { label: msg("Numbered list"), icon: ListOrdered, apply: prefix("1. ") },
];

export function handleShortcut(event: KeyboardEvent<HTMLTextAreaElement | HTMLInputElement>) {
  if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey || event.nativeEvent.isComposing) return;
  const field = event.currentTarget;
  // A layout without Latin letters goes by where the key is.
  const letter = (/^[!-~]+$/.test(event.key) ? event.key : event.code.replace("Key", "")).toLowerCase();
  const tool = TOOLS.find(({ key }) => key === letter);
  if (letter === "s" || letter === "enter") field.form?.requestSubmit();
  else if (tool && field instanceof HTMLTextAreaElement) tool.apply(field);
  else return;
  event.preventDefault();
}

const TOOL = "grid size-8 cursor-pointer place-items-center rounded-lg text-muted hover:bg-subtle hover:text-ink";

export function Toolbar({
  area,
  onFiles,
}: {
  area: RefObject<HTMLTextAreaElement | null>;
  onFiles: (files: File[]) => void;
}) {
  const t = useT();
  return (
    <div role="group" aria-label={t("Formatting")} className="-mb-2 flex flex-wrap noscript:hidden">
      {TOOLS.map(({ label, icon, key, apply }) => (
        <button
          key={label}
          type="button"
          aria-label={t(label)}
          title={key ? t("{tool} (Ctrl or ⌘ + {key})", { tool: t(label), key: key.toUpperCase() }) : t(label)}
          onClick={() => apply(area.current!)}
          className={TOOL}
        >
          <Icon of={icon} />
        </button>
      ))}
      <label
        title={t("Attach an image or a PDF. You can also drop or paste one.")}
        className={`${TOOL} outline-accent focus-within:outline-2`}
      >
        <Icon of={Paperclip} />
        <input
          type="file"
          multiple
          aria-label={t("Attach a file")}
          accept="image/jpeg,image/png,image/webp,image/gif,application/pdf"
          className="sr-only"
          onChange={({ target }) => {
            onFiles([...target.files!]);
            target.value = "";
          }}
        />
      </label>
    </div>
  );
}
