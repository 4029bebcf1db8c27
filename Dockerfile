FROM node:26-slim AS build
WORKDIR /app
COPY . .
# The image has its own Node, and PostgreSQL runs beside it.
RUN npm ci --ignore-scripts \
  && node server/bin/build.js \
  && npm prune --omit=dev --omit=optional --ignore-scripts \
  && rm -r node_modules/node node_modules/onnxruntime-node/bin/*/darwin node_modules/onnxruntime-node/bin/*/win32 \
    server/src core

FROM node:26-slim
WORKDIR /app
COPY --from=build /app/package.json /app/realm-export.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/keycloak keycloak
COPY --from=build /app/docs docs
COPY --from=build /app/server/bin server/bin
COPY --from=build /app/server/dist server/dist
COPY --from=build /app/web/dist web/dist
RUN ln -s /app/server/bin/remit.js /usr/local/bin/remit && install --directory --owner=node /models
ENV NODE_ENV=production HOST=0.0.0.0 PORT=3000 MODELS_DIR=/models
USER node
EXPOSE 3000
HEALTHCHECK --interval=10s --start-period=60s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/health`).then(({ ok }) => process.exit(ok ? 0 : 1))"]
CMD ["remit", "start"]
