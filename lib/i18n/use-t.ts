// package.json leads this to ./server.ts in a server component, and to ./client.tsx in a client one.
export { useT } from "#use-t";
