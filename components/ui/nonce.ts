/** The nonce that the open page was loaded with, for a <style> or a <script> that is made in the browser. */
export const pageNonce = () => globalThis.document?.querySelector<HTMLScriptElement>("script[nonce]")?.nonce;
