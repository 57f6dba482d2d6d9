/** @deprecated Import from "./links/mails". */
export * from "./links/mails";
