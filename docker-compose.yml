# Needs four secrets in .env: docs/deploy.md shows how to make them. Ports are published on loopback only.
name: remit

x-addresses: &addresses
  PUBLIC_URL: ${PUBLIC_URL:-http://localhost:${PORT:-3000}}
  CORS_ORIGINS: ${CORS_ORIGINS:-}
  OIDC_ISSUER: ${KEYCLOAK_PUBLIC_URL:-http://localhost:${KEYCLOAK_PORT:-8080}}/realms/remit
  OIDC_INTERNAL_URL: http://keycloak:8080
  OIDC_CLIENT_SECRET: ${OIDC_CLIENT_SECRET:?see docs/deploy.md}

services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: remit
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?see docs/deploy.md}
    configs:
      - source: keycloak-database
        target: /docker-entrypoint-initdb.d/keycloak.sql
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      # Over TCP, since the image's first, temporary server listens on its socket only.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=remit]
      interval: 5s
      retries: 20

  keycloak:
    image: quay.io/keycloak/keycloak:26.7.3
    restart: unless-stopped
    command: [start, --import-realm]
    environment:
      KC_DB: postgres
      KC_DB_URL: jdbc:postgresql://postgres/keycloak
      KC_DB_USERNAME: remit
      KC_DB_PASSWORD: ${POSTGRES_PASSWORD:?see docs/deploy.md}
      KC_CACHE: local
      KC_HEALTH_ENABLED: "true"
      KC_HTTP_ENABLED: "true"
      KC_PROXY_HEADERS: xforwarded
      # Browsers and tokens get the public address, while Remit is answered at the internal one.
      KC_HOSTNAME: ${KEYCLOAK_PUBLIC_URL:-http://localhost:${KEYCLOAK_PORT:-8080}}
      KC_HOSTNAME_BACKCHANNEL_DYNAMIC: "true"
      KC_BOOTSTRAP_ADMIN_USERNAME: admin
      KC_BOOTSTRAP_ADMIN_PASSWORD: ${KC_BOOTSTRAP_ADMIN_PASSWORD:?see docs/deploy.md}
      KC_BOOTSTRAP_ADMIN_CLIENT_ID: remit-launcher
      KC_BOOTSTRAP_ADMIN_CLIENT_SECRET: ${KC_BOOTSTRAP_ADMIN_CLIENT_SECRET:?see docs/deploy.md}
    volumes:
      - ./realm-export.json:/opt/keycloak/data/import/realm-export.json:ro
      - ./keycloak/theme:/opt/keycloak/themes/remit:ro
    ports:
      - 127.0.0.1:${KEYCLOAK_PORT:-8080}:8080
    depends_on:
      postgres: { condition: service_healthy }
    healthcheck:
      # The image has no curl.
      test:
        - CMD
        - bash
        - -c
        - exec 3<>/dev/tcp/127.0.0.1/9000 && printf 'GET /health/ready HTTP/1.0\r\n\r\n' >&3 && grep -q '^HTTP/1.. 200' <&3
      interval: 5s
      start_period: 5m

  # The import holds no secret and skips a realm that exists, so this sets the secret and the addresses, and exits.
  realm:
    build: .
    command: [remit, realm, sync, --yes, --admin-client=remit-launcher, "--internal-url=http://remit:3000"]
    environment:
      <<: *addresses
      KEYCLOAK_ADMIN_PASSWORD: ${KC_BOOTSTRAP_ADMIN_CLIENT_SECRET:?see docs/deploy.md}
    healthcheck: { disable: true }
    depends_on:
      keycloak: { condition: service_healthy }

  remit:
    build: .
    restart: unless-stopped
    read_only: true
    tmpfs: [/tmp]
    volumes:
      - models:/models
    cap_drop: [ALL]
    stop_grace_period: 30s
    env_file:
      - { path: .env, required: false }
    environment:
      <<: *addresses
      HOST: 0.0.0.0
      PORT: "3000"
      MODELS_DIR: /models
      DATABASE_URL: postgres://remit:${POSTGRES_PASSWORD:?see docs/deploy.md}@postgres/remit
      # .env holds these too, and the server has no use for them.
      KC_BOOTSTRAP_ADMIN_PASSWORD: ""
      KC_BOOTSTRAP_ADMIN_CLIENT_SECRET: ""
    ports:
      - 127.0.0.1:${PORT:-3000}:3000
    depends_on:
      postgres: { condition: service_healthy }
      realm: { condition: service_completed_successfully }
      sqlserver: { condition: service_healthy, required: false }

  sqlserver:
    image: mcr.microsoft.com/mssql/server:2022-latest
    profiles: [sqlserver]
    restart: unless-stopped
    environment:
      # Not marked as required, since Compose would demand them without the profile too. SQL Server refuses empty ones.
      ACCEPT_EULA: ${ACCEPT_EULA:-}
      MSSQL_SA_PASSWORD: ${MSSQL_SA_PASSWORD:-}
      SQLCMDPASSWORD: ${MSSQL_SA_PASSWORD:-}
      MSSQL_PID: Express
    volumes:
      - sqlserver:/var/opt/mssql
    healthcheck:
      # The image has no other way to create a database. Without snapshot reads, readers would wait for writers.
      test:
        - CMD
        - /opt/mssql-tools18/bin/sqlcmd
        - -C
        - -b
        - -U
        - sa
        - -Q
        - >-
          if db_id('remit') is null create database remit;
          if exists (select * from sys.databases where name = 'remit' and is_read_committed_snapshot_on = 0)
          exec('alter database remit set read_committed_snapshot on with rollback immediate')
      interval: 10s
      start_period: 2m

  model:
    image: ghcr.io/ggml-org/llama.cpp:server
    profiles: [model]
    restart: unless-stopped
    cap_drop: [ALL]
    environment:
      LLAMA_ARG_HF_REPO: ${LOCAL_MODEL:-Qwen/Qwen3-4B-GGUF:Q4_K_M}
      LLAMA_ARG_CTX_SIZE: "24576"
      LLAMA_CACHE: /cache
    command: [--host, 0.0.0.0, --port, "8080", --jinja]
    volumes:
      - language-model:/cache

configs:
  keycloak-database:
    content: create database keycloak;

volumes:
  language-model:
  models:
  postgres:
  sqlserver:
