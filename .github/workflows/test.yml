name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  everything:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with: { node-version: 26, cache: npm }
      - uses: actions/setup-java@v5
        with: { distribution: temurin, java-version: 21 }
      - uses: actions/cache@v4
        with:
          path: ~/.cache/remit
          key: keycloak-${{ hashFiles('keycloak/release.json', 'keycloak/keycloak.conf') }}
      - run: .ci/run

  sql-server:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    services:
      sqlserver:
        image: mcr.microsoft.com/mssql/server:2022-latest
        env:
          ACCEPT_EULA: Y
          MSSQL_SA_PASSWORD: Run-${{ github.run_id }}
          SQLCMDPASSWORD: Run-${{ github.run_id }}
        ports: ["1433:1433"]
        options: >-
          --health-cmd "/opt/mssql-tools18/bin/sqlcmd -C -U sa -Q 'select 1'"
          --health-interval 5s --health-retries 30
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with: { node-version: 26, cache: npm }
      - run: npm ci
      - run: npx vitest run --project unit --project server server/src/tasks server/src/db server/src/cli/doctor
        env:
          TEST_SQLSERVER_URL: sqlserver://sa:Run-${{ github.run_id }}@localhost:1433/master?trustServerCertificate=true
