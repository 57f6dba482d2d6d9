FROM node:24-bookworm-slim AS build
WORKDIR /app
COPY . .
RUN npm ci && npm run build

# For commands: git archive HEAD | docker build --target tools -t tools - && docker run --env-file production.env tools npm run db:migrate
FROM build AS tools
# As the worker, it needs the same /data as the app.
ENV FILES_DIR=/data
USER node
CMD ["node", "--import", "tsx", "scripts/commands/worker.ts"]

FROM build AS pruned
RUN npm prune --omit=dev --ignore-scripts && find lib -name '*.test.*' -delete && mkdir /out
RUN cp -a --parents package.json tsconfig.json node_modules lib locales scripts/cli.ts scripts/commands/worker.ts scripts/db/connect.ts scripts/stack/attach.ts scripts/stack/lock.ts scripts/stack/processes.ts /out

# The worker alone, with no tests and no development tools.
FROM node:24-bookworm-slim AS worker
WORKDIR /app
ENV NODE_ENV=production FILES_DIR=/data
COPY --from=pruned /out ./
RUN install -d -o node -g node /data
USER node
CMD ["node", "--import", "tsx", "scripts/commands/worker.ts"]

FROM node:24-bookworm-slim
WORKDIR /app
ENV NODE_ENV=production HOSTNAME=0.0.0.0 PORT=3000 FILES_DIR=/data NEXT_TELEMETRY_DISABLED=1 MALLOC_ARENA_MAX=2
COPY --from=build /app/.next/standalone ./
RUN install -d -o node -g node /data .next/cache
USER node
VOLUME /data
EXPOSE 3000
HEALTHCHECK CMD ["node", "-e", "fetch('http://127.0.0.1:3000/api/health').then((r) => process.exit(r.ok ? 0 : 1))"]
CMD ["node", "--max-semi-space-size=32", "server.js"]
