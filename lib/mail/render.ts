import escape from "escape-html";
import { brand } from "../brand";
import { config } from "../config";
import { translatorFor } from "../i18n/translator";

/** A mail's content. Every part is plain text, so a name cannot bring markup with it. */
export interface Mail {
  subject: string;
  paragraphs: string[];
  /** A list of links, below the paragraphs. */
  links?: { label: string; url: string }[];
  button?: { label: string; url: string };
  footnote?: string;
  /** An address that stops such mail when it is sent a POST, as RFC 8058 has it, and asks first when it is opened. */
  unsubscribe?: string;
}

const BUTTON_STYLE = `display:inline-block;padding:10px 18px;border-radius:8px;background:${brand.accent.light};color:#fff;text-decoration:none;font-weight:600`;

export function renderMail(
  { subject, paragraphs, links = [], button, footnote, unsubscribe }: Mail,
  t = translatorFor("en"),
) {
  const text = [
    ...paragraphs,
    ...links.map(({ label, url }) => `${label}\n${url}`),
    button && `${button.label}: ${button.url}`,
    footnote,
    unsubscribe && `${t("Unsubscribe")}: ${unsubscribe}`,
  ]
    .filter(Boolean)
    .join("\n\n");
  const html = [
    `<!doctype html><html lang="${escape(t.language)}"><body style="margin:0;padding:32px 16px;background:#f4f4f5">`,
    // Many mail programs drop the outer elements.
    `<div dir="${t.direction}" style="max-width:480px;margin:auto;padding:32px;border-radius:12px;background:#fff;color:#18181b;font:15px/1.6 system-ui,sans-serif">`,
    `<p style="margin:0;color:${brand.accent.light};font-weight:600">${escape(config.name)}</p>`,
    `<h1 style="font-size:20px">${escape(subject)}</h1>`,
    ...paragraphs.map((paragraph) => `<p>${escape(paragraph)}</p>`),
    ...links.map(({ label, url }) => `<p><a href="${escape(url)}" style="color:inherit">${escape(label)}</a></p>`),
    button && `<p><a href="${escape(button.url)}" style="${BUTTON_STYLE}">${escape(button.label)}</a></p>`,
    footnote && `<p style="color:#52525b;font-size:13px">${escape(footnote)}</p>`,
    unsubscribe &&
      `<p style="font-size:13px"><a href="${escape(unsubscribe)}" style="color:#52525b">${escape(t("Unsubscribe"))}</a></p>`,
    `</div></body></html>`,
  ];
  return { subject, text, html: html.filter(Boolean).join("\n") };
}
