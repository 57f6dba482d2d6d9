"use client";

import { type KeyboardEvent, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { Button } from "@/components/ui/button";
import { useField } from "@/components/ui/use-field";
import type { Choice, Source } from "@/lib/resource/choices";
import { useSearch } from "./use-search";

interface Props {
  name: string;
  label: string;
  hint?: string;
  source: Source;
  value: string;
  choices: Choice[];
  /** What its search box starts with. Without this it has none. */
  q?: string;
  /** The address of the list that it picks from. */
  list?: string;
  required?: boolean;
  except?: string;
  any?: string;
}

export function PickerControl({
  name,
  label,
  hint,
  source,
  value,
  choices,
  q,
  list,
  required = true,
  except,
  any,
}: Props) {
  const { control, frame, typed } = useField({ name, label, hint, bare: Boolean(any) });
  const [chosen, setChosen] = useState(typed ?? value);
  // A filter follows the address. A new key would do that too, but drop the focus.
  const [given, setGiven] = useState(value);
  if (any && given !== value) {
    setGiven(value);
    setChosen(value);
  }
  const [added, setAdded] = useState<Choice>();
  const { found, search } = useSearch(source, except);
  const [select, box] = [useRef<HTMLSelectElement>(null), useRef<HTMLInputElement>(null)];
  const offered = added ? [added, ...choices.filter(({ id }) => id !== added.id)] : choices;
  const prefix = any ? `${label}: ` : "";

  function clear() {
    box.current!.value = "";
    search("");
  }

  function choose(choice?: Choice) {
    if (choice) {
      flushSync(() => (setAdded(choice), setChosen(choice.id)));
      // As if it had been chosen in the menu, so that a list's filter applies.
      select.current!.dispatchEvent(new Event("change", { bubbles: true }));
    }
    clear();
    select.current?.focus();
  }

  function onKeyDown(event: KeyboardEvent<HTMLElement>) {
    // These keys are choosing a word in an input method.
    if (event.nativeEvent.isComposing) return;
    const stops = [...event.currentTarget.querySelectorAll<HTMLElement>("input, li button")];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) stops[stops.indexOf(event.target as HTMLElement) + step]?.focus();
    else if (event.key === "Escape") choose();
    else if (event.key !== "Enter" || event.target !== box.current) return;
    else if (found?.choices[0]) choose(found.choices[0]);
    event.preventDefault();
  }

  const picker = frame(
    <>
      <div className="flex gap-2 noscript:flex-wrap">
        <select
          ref={select}
          required={required && !any}
          value={chosen}
          onChange={({ target }) => setChosen(target.value)}
          className="control min-w-0 truncate"
          {...control}
        >
          <option value="">{any ?? (required ? "Choose…" : "None")}</option>
          {any && (!required || value === "none") && <option value="none">{prefix}none</option>}
          {offered.map((choice) => (
            <option key={choice.id} value={choice.id}>
              {prefix + choice.name}
            </option>
          ))}
        </select>
        {q !== undefined && (
          <div
            className="relative flex w-2/5 shrink-0 gap-2 noscript:w-full"
            onKeyDown={onKeyDown}
            // Words that stayed in the box would pass for a choice.
            onBlur={(event) => event.currentTarget.contains(event.relatedTarget) || clear()}
          >
            <input
              ref={box}
              type="search"
              form="aside"
              name={`find_${name}`}
              defaultValue={q}
              maxLength={200}
              autoComplete="off"
              aria-label={`Find ${label.toLowerCase()}`}
              placeholder="Find…"
              className="control min-w-0"
              onChange={({ target }) => search(target.value)}
            />
            <Button type="submit" form="aside" variant="secondary" className="not-noscript:hidden">
              Find
            </Button>
            {/* The mouse must not take the focus, or the list would close before the click. */}
            <div
              hidden={!found}
              onMouseDown={(event) => event.preventDefault()}
              className="panel absolute top-10 right-0 z-10 max-h-72 w-[min(20rem,75vw)] overflow-y-auto p-1.5 shadow-lg"
            >
              <ul aria-label="Matches">
                {found?.choices.map((choice) => (
                  <li key={choice.id}>
                    <button
                      type="button"
                      dir="auto"
                      onClick={() => choose(choice)}
                      className="menu-item block truncate text-ink -outline-offset-2"
                    >
                      {choice.name}
                    </button>
                  </li>
                ))}
              </ul>
              <p role="status" className="px-2.5 py-1.5 text-[13px] text-muted">
                {found?.note}
              </p>
            </div>
          </div>
        )}
      </div>
      {!any && q !== undefined && (
        <p className="text-[13px] text-muted not-noscript:hidden">
          {q && !choices.length && "Nothing matches. "}Find reloads the page, so use it first.
        </p>
      )}
      {!any && list && !offered.length && !q && required && (
        <a href={`${list}/new`} className="link self-start text-[13px]">
          There is none to choose yet. Add one
        </a>
      )}
    </>,
  );
  return any ? <div className={`flex max-sm:grow ${q === undefined ? "w-44" : "w-72"}`}>{picker}</div> : picker;
}
