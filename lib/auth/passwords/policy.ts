import { dictionary } from "@zxcvbn-ts/language-common";
import { config } from "../../config";
import { msg } from "../../i18n/marks.mjs";
import { sha256 } from "../../security/tokens";
import { singleton } from "../../singleton";
import commonLong from "./common-long.json";

const { minLength, maxLength } = config.password;
const SEQUENCES = ["01234567890123456789", "abcdefghijklmnopqrstuvwxyz", "qwertyuiopasdfghjklzxcvbnm"];
const LOOKALIKES: Record<string, string> = {
  "0": "o",
  "1": "i",
  "3": "e",
  "4": "a",
  "5": "s",
  "7": "t",
  "@": "a",
  $: "s",
};

const isListed = (text: string) =>
  singleton("common-passwords", () => new Set(dictionary["passwords-common"])).has(text);
// That dictionary has few passwords that are long enough to be chosen at all.
const isListedLong = (text: string) => commonLong.hashes.includes(sha256(text).slice(0, 10));
const undisguise = (text: string) => text.replace(/[013457@$]/g, (character) => LOOKALIKES[character]!);
const squeeze = (text: string) => text.replace(/[^\p{L}\p{N}]/gu, "");

function isCommon(text: string) {
  // "Password2026!" is "password" with the ending that everyone adds.
  const stem = text.replace(/[\d\p{P}\p{S}]{1,8}$/u, "");
  const repeated = /^(.+?)\1+$/su.exec(text)?.[1];
  return (
    isListedLong(text) ||
    [text, stem, undisguise(stem), repeated ?? text].some(isListed) ||
    (repeated !== undefined && repeated.length < 4) ||
    SEQUENCES.some((sequence) => [sequence, [...sequence].reverse().join("")].some((run) => run.includes(text)))
  );
}

/** Whether the word is in the password, with too little besides to stand as a password by itself. */
function isBuiltOn(text: string, word: string) {
  const needle = undisguise(squeeze(word.toLowerCase()));
  return [squeeze(undisguise(text)), undisguise(squeeze(text))].some(
    (plain) =>
      needle.length >= 3 &&
      plain.includes(needle) &&
      plain.replaceAll(needle, "").length < (needle.length < 5 ? 10 : 20),
  );
}

/** Why a new password is refused, if it is. There are no composition rules. */
export function passwordProblem(password: string, email: string) {
  const text = password.normalize("NFC").toLowerCase();
  const length = [...password.normalize("NFC")].length;
  if (length < minLength) return msg("Use at least {min} characters.", { min: minLength });
  if (length > maxLength) return msg("Use at most {max} characters.", { max: maxLength });
  if (isCommon(text)) return msg("This password is too common. Try a few unrelated words.");
  if ([email, email.split(/[@+]/)[0]!].some((word) => isBuiltOn(text, word))) {
    return msg("This password is built on your email address. Choose something unrelated.");
  }
  if (isBuiltOn(text, config.name))
    return msg("This password is built on the name {product}. Choose something unrelated.", { product: config.name });
}
