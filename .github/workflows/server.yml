name: Server

on:
  push:
    branches: [main]
    paths: [server/**, core/**, keycloak/**, realm-export.json, package*.json, .github/workflows/server.yml]
  pull_request:
    paths: [server/**, core/**, keycloak/**, realm-export.json, package*.json, .github/workflows/server.yml]
  workflow_dispatch:

permissions:
  contents: read

concurrency: server-${{ github.ref }}

jobs:
  build:
    runs-on: ubuntu-latest
    env:
      DEPLOY: ${{ github.ref == 'refs/heads/main' && secrets.AZURE_WEBAPP_PUBLISH_PROFILE != '' }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with: { node-version: 26, cache: npm }
      # The `node` package goes along, for a host whose own Node is older.
      - run: npm ci --ignore-scripts && npm rebuild node
      - run: npx tsc -p server
      - run: npm prune --omit=dev --omit=optional --ignore-scripts
      - run: zip -qry server.zip package.json realm-export.json keycloak docs node_modules server/bin server/dist
      - uses: actions/upload-artifact@v4
        with: { name: server, path: server.zip }
      - if: env.DEPLOY == 'true'
        uses: azure/webapps-deploy@v3
        with:
          app-name: ${{ vars.AZURE_WEBAPP_NAME }}
          publish-profile: ${{ secrets.AZURE_WEBAPP_PUBLISH_PROFILE }}
          package: server.zip
