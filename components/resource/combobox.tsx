"use client";

import { type ComponentProps, type ReactNode, useState } from "react";
import type { Tone } from "@/components/ui/tones";
import { useListbox } from "@/components/ui/use-listbox";
import { hasWords } from "@/lib/has-words";
import { useT } from "@/lib/i18n/use-t";
import type { Choice, Source } from "@/lib/resource/choices";
import { useSearch } from "./use-search";

export type Option = Choice & { tone?: Tone };

export const Dot = ({ tone }: { tone?: Tone }) => tone && <span className={`tone-dot tone-${tone}`} />;

interface Props extends Omit<ComponentProps<"input">, "name" | "value"> {
  label: string;
  options: Option[];
  /** Where to search, if there are more than `options`. */
  source?: Source;
  except?: string;
  /** The ids of those that are chosen. With `multiple`, the list stays open after a choice. */
  chosen: string[];
  /** What the box says while nothing is typed. */
  shown?: string;
  onPick(option: Option): void;
  /** Inside the box, before the text. */
  lead?: ReactNode;
  /** Below the options. */
  children?: ReactNode;
}

/** The one picker: a text box that narrows a list. Its caller holds the value, and has a plain control for when there is no JavaScript. */
export function Combobox({
  label,
  options: given,
  source,
  except,
  chosen,
  multiple,
  shown = "",
  onPick,
  lead,
  className = "control",
  children,
  ...input
}: Props) {
  const t = useT();
  const [typed, setTyped] = useState<string>();
  const [isOpen, setOpen] = useState(false);
  const { found, search } = useSearch(source, except);
  const options: Option[] = found?.choices ?? given.filter(({ name }) => hasWords(name, typed ?? ""));
  const note =
    (found?.note && t(found.note)) ??
    (source
      ? t("There are more. Type to find them.")
      : !options.length && (typed ? t("Nothing matches.") : t("There is none to choose yet.")));

  function finish(staysOpen?: boolean) {
    setTyped(undefined);
    search("");
    setOpen(Boolean(staysOpen));
  }

  const pick = (option: Option) => (onPick(option), finish(multiple));
  const first =
    multiple || typed
      ? 0
      : Math.max(
          0,
          options.findIndex(({ id }) => id === chosen[0]),
        );
  const { box, list, option, onKeyDown } = useListbox(options, found ?? `${isOpen} ${typed}`, isOpen, pick, first);
  // Emptying the box is the same as choosing the option that has no id.
  const blank = typed === "" && !multiple && given.find(({ id }) => !id);

  return (
    // The mouse must not take the focus from the box, or the list would close before the click.
    <div
      className="list-anchor"
      onMouseDown={(event) => (event.target as Element).matches("input") || event.preventDefault()}
    >
      <div
        className={`${className} choice-box`}
        onClick={({ currentTarget }) => {
          const input = currentTarget.querySelector("input")!;
          input.focus();
          // Typing then replaces the name that is shown.
          if (typed === undefined) input.select();
          setOpen(true);
        }}
      >
        {lead}
        <input
          {...input}
          {...box}
          dir="auto"
          maxLength={200}
          value={typed ?? shown}
          onFocus={({ target }) => target.select()}
          onChange={({ target: { value } }) => (setTyped(value), setOpen(true), search(value))}
          onBlur={() => (blank ? pick(blank) : finish())}
          onKeyDown={(event) => {
            if (typed === undefined && event.key.length === 1) event.currentTarget.select();
            onKeyDown(event);
            if (!isOpen && /^Arrow(Down|Up)$/.test(event.key)) setOpen(true);
            else if (isOpen && event.key === "Escape") finish();
            else return;
            // Escape would close a dialog around it too.
            event.preventDefault();
          }}
        />
        <svg viewBox="0 0 24 24" aria-hidden className="icon size-3.5 text-muted">
          <path d="m6 9 6 6 6-6" />
        </svg>
      </div>
      {isOpen && (
        <div tabIndex={-1} className="panel choice-list">
          <ul
            {...list}
            aria-label={t("Choices for {label}", { label: t.inSentence(label) })}
            aria-multiselectable={multiple}
          >
            {options.map(({ id, name, tone }, index) => (
              <li
                key={id}
                {...option(index)}
                aria-selected={chosen.includes(id)}
                data-value={id}
                className="choice-option"
              >
                <Dot tone={tone} />
                <span className="flex min-w-0 grow">
                  <bdi className="truncate">{name}</bdi>
                </span>
                {chosen.includes(id) && <span aria-hidden>✓</span>}
              </li>
            ))}
          </ul>
          <p role="status" className="px-2.5 py-1.5 text-[13px] text-muted empty:p-0">
            {note}
          </p>
          {children}
        </div>
      )}
    </div>
  );
}
