import { useSyncExternalStore } from "react";

const never = () => () => {};

/** False on the server, while the page hydrates, and for good without JavaScript. */
export const useHydrated = () =>
  useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
