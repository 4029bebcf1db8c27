name: Web app

on:
  push:
    branches: [main]
    paths: [web/**, core/**, package*.json, .github/workflows/web.yml]
  pull_request:
    paths: [web/**, core/**, package*.json, .github/workflows/web.yml]
  workflow_dispatch:

permissions:
  contents: read

concurrency: web-${{ github.ref }}

jobs:
  build:
    runs-on: ubuntu-latest
    env:
      DEPLOY: ${{ github.ref == 'refs/heads/main' && secrets.AZURE_STATIC_WEB_APPS_API_TOKEN != '' }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with: { node-version: 26, cache: npm }
      - run: npm ci --ignore-scripts
      - run: npx tsc -p web --noEmit && npx vite build web
      - uses: actions/upload-artifact@v4
        with: { name: web, path: web/dist }
      - name: Take the configuration and the Content-Security-Policy from the server
        if: env.DEPLOY == 'true'
        working-directory: web/dist
        env:
          API_URL: ${{ vars.REMIT_API_URL }}
        run: |
          policy=$(curl --fail --silent --show-error --retry 5 --output config.json \
            --write-out '%header{content-security-policy}' "$API_URL/config.json")
          policy=${policy/connect-src /connect-src $API_URL }
          jq --null-input --arg policy "${policy/img-src /img-src $API_URL }" '{
            navigationFallback: { rewrite: "/index.html", exclude: ["/assets/*"] },
            globalHeaders: { "Content-Security-Policy": $policy }
          }' > staticwebapp.config.json
      - if: env.DEPLOY == 'true'
        uses: azure/static-web-apps-deploy@v1
        with:
          azure_static_web_apps_api_token: ${{ secrets.AZURE_STATIC_WEB_APPS_API_TOKEN }}
          action: upload
          app_location: web/dist
          skip_app_build: true
