import type { Feature } from "../feature";

export const inbox = {
  name: "inbox",
  bell: { path: "inbox", label: "Inbox", count: async (scope) => (await import("./queries")).countUnread(scope) },
  grants: {
    authenticated: [
      ...["notify_member", "inbox_own", "inbox_names", "inbox_named"].map((name) => `private.${name}`),
      ...["notify", "count", "page", "mark_read", "muted"].map((name) => `public.inbox_${name}`),
    ],
    service_role: ["public.inbox_unsubscribe"],
  },
  work: async () => (await import("./work")).work,
} satisfies Feature;
