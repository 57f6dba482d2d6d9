"use client";

import { useRouter } from "next/navigation";
import { createContext, createElement, Fragment, type ReactNode, use, useEffect, useMemo, useRef } from "react";
import { inSentence } from "./case";
import { shortKey } from "./short-key";
import type { RichValues, Translate, Values } from "./types";

/** The finished text of each message that client components use, by the shortKey() of its English. In English there are none. */
type Texts = Map<string, string>;

interface Reader {
  language: string;
  locale: string;
  /** The zone that the server draws times in, and whether the person chose it. */
  zone?: string;
  isZoneChosen?: boolean;
}

function readerWith(reader: Reader, texts: Texts) {
  const find = (text: string) => texts.get(shortKey(String(text))) ?? text;
  const pieces = (text: string, values: RichValues) =>
    find(text)
      .split(/\{(\w+)\}/)
      .map((piece, index) => {
        const value = index % 2 ? (values[piece] as ReactNode) : piece;
        return typeof value === "number" ? value.toLocaleString(reader.locale) : value;
      });
  const t: Translate = Object.assign(
    (text: string, values?: Values) => (values ? pieces(text, values).join("") : find(text)),
    {
      ...reader,
      rich: (text: string, values: RichValues) => createElement(Fragment, null, ...pieces(text, values)),
      term: find,
      inSentence: (name: string) => inSentence(name, reader.language),
    },
  );
  return { reader, t };
}

const ReaderContext = createContext(readerWith({ language: "en", locale: "en" }, new Map()));

/** A navigation keeps the layouts, so after a change in another tab this one would mix two languages. */
function useLanguageOfOtherTabs(language: string) {
  const router = useRouter();
  const shown = useRef(language);
  useEffect(() => {
    const channel = new BroadcastChannel("language");
    if (shown.current !== language) channel.postMessage(language);
    shown.current = language;
    channel.onmessage = ({ data }) => data !== language && router.refresh();
    return () => channel.close();
  }, [language, router]);
}

/** `texts` is JSON, which costs less to send than an object. */
export function ReaderProvider({ texts, reader, children }: { texts: string; reader: Reader; children: ReactNode }) {
  useLanguageOfOtherTabs(reader.language);
  const value = useMemo(() => readerWith(reader, new Map(Object.entries(JSON.parse(texts)))), [reader, texts]);
  return <ReaderContext value={value}>{children}</ReaderContext>;
}

export const useReader = () => use(ReaderContext).reader;

export const useT = () => use(ReaderContext).t;
