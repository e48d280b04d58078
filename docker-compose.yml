# makoflow as it runs in production, with Postgres, Temporal and Temporal's UI:
#
#   docker compose up --build
#
# Ports are published on loopback only. Set POSTGRES_PASSWORD (letters and
# digits, since it goes into a URL) before the first start.
#
# For AS4, put your certificates into keys/, fill in the end of examples/compose.yaml, and add nginx,
# whose port is the one that is open to the world (docs/as4.md):
#
#   docker compose --profile as4 up --build
name: makoflow

x-makoflow: &makoflow
  build: .
  environment:
    MAKOFLOW_DATABASE_URL: postgres://makoflow:${POSTGRES_PASSWORD:-makoflow}@postgres:5432/makoflow?sslmode=disable
    TEMPORAL_ADDRESS: temporal:7233
    TEMPORAL_NAMESPACE: default
    AS4_PIN: ${AS4_PIN:-}
  volumes:
    - ./examples/compose.yaml:/etc/makoflow/makoflow.yaml:ro
    - ./keys:/etc/makoflow/keys:ro
    - files:/var/lib/makoflow
    - sockets:/run/makoflow
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  postgres:
    image: postgres:17.11-alpine
    command: [postgres, -c, max_connections=300]
    environment:
      POSTGRES_USER: makoflow
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-makoflow}
      POSTGRES_DB: makoflow
    volumes:
      - postgres:/var/lib/postgresql/data
    shm_size: 256mb
    healthcheck:
      # Over TCP, because the image's first start runs a passing server on the socket alone.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, makoflow]
      interval: 3s
      timeout: 3s
      retries: 40
    restart: unless-stopped

  # Creates or upgrades Temporal's two databases. Each step may run again.
  temporal-schema:
    image: temporalio/admin-tools:1.32.1
    environment:
      SQL_PLUGIN: postgres12_pgx
      SQL_HOST: postgres
      SQL_PORT: "5432"
      SQL_USER: makoflow
      SQL_PASSWORD: ${POSTGRES_PASSWORD:-makoflow}
    entrypoint: [sh, -ec]
    command:
      - |
        prepare() {
          temporal-sql-tool --database "$$1" create-database
          temporal-sql-tool --database "$$1" setup-schema --version 0.0
          temporal-sql-tool --database "$$1" update-schema --schema-name "postgresql/v12/$$2"
        }
        prepare temporal temporal
        prepare temporal_visibility visibility
    depends_on:
      postgres: {condition: service_healthy}

  temporal:
    image: temporalio/server:1.32.1
    environment:
      DB: postgres12_pgx
      DB_PORT: "5432"
      POSTGRES_SEEDS: postgres
      POSTGRES_USER: makoflow
      POSTGRES_PWD: ${POSTGRES_PASSWORD:-makoflow}
      BIND_ON_IP: 0.0.0.0
      LOG_LEVEL: warn
      DYNAMIC_CONFIG_FILE_PATH: /etc/temporal/dynamic.yaml
    configs:
      - {source: temporal-dynamic, target: /etc/temporal/dynamic.yaml}
    ports: ["127.0.0.1:7233:7233"]
    healthcheck:
      test: [CMD, nc, -z, 127.0.0.1, "7233"]
      interval: 3s
      timeout: 3s
      retries: 40
    depends_on:
      temporal-schema: {condition: service_completed_successfully}
    restart: unless-stopped

  temporal-namespace:
    image: temporalio/admin-tools:1.32.1
    environment:
      TEMPORAL_ADDRESS: temporal:7233
    entrypoint: [sh, -ec]
    command:
      - |
        for attempt in $$(seq 60); do
          temporal operator namespace describe --namespace default >/dev/null 2>&1 && exit 0
          temporal operator namespace create --namespace default --retention 720h || true
          sleep 2
        done
        exit 1
    depends_on:
      temporal: {condition: service_healthy}

  temporal-ui:
    image: temporalio/ui:2.55.0
    environment:
      TEMPORAL_ADDRESS: temporal:7233
      TEMPORAL_CSRF_COOKIE_INSECURE: "true"
      TEMPORAL_DISABLE_NEWS_FETCH: "true"
    ports: ["127.0.0.1:8233:8080"]
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:8080/healthz"]
      interval: 5s
      timeout: 3s
      retries: 20
    depends_on:
      temporal: {condition: service_healthy}
    restart: unless-stopped

  migrate:
    <<: *makoflow
    command: [migrate]
    depends_on:
      postgres: {condition: service_healthy}
      temporal-namespace: {condition: service_completed_successfully}

  makoflow:
    <<: *makoflow
    command: [serve, --config, /etc/makoflow/makoflow.yaml]
    ports: ["127.0.0.1:8080:8080"]
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:8080/readyz"]
      interval: 5s
      timeout: 5s
      retries: 20
    depends_on:
      migrate: {condition: service_completed_successfully}
    stop_grace_period: 45s
    restart: unless-stopped

  # Writes nginx's configuration anew at each start.
  nginx-config:
    <<: *makoflow
    profiles: [as4]
    entrypoint: [sh, -ec]
    command: ["makoflow as4 nginx --config /etc/makoflow/makoflow.yaml >/run/makoflow/nginx.conf"]

  # The market's TLS, in both directions. It runs as makoflow's user, to share the folder of sockets, and sees no token.
  # It would not bind over the socket of a run that was killed.
  nginx:
    image: nginx:1.28
    profiles: [as4]
    user: "10001:10001"
    entrypoint: [sh, -ec]
    command: ["rm -f /run/makoflow/out.sock; exec nginx -e stderr -c /run/makoflow/nginx.conf -g 'daemon off;'"]
    volumes:
      - ./keys:/etc/makoflow/keys:ro
      - sockets:/run/makoflow
    ports: ["${AS4_PORT:-443}:8443"]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    depends_on:
      nginx-config: {condition: service_completed_successfully}
    restart: unless-stopped

configs:
  temporal-dynamic:
    content: |
      frontend.enableServerVersionCheck: [{value: false}]
      matching.numTaskqueueReadPartitions: [{value: 1}]
      matching.numTaskqueueWritePartitions: [{value: 1}]

volumes:
  postgres:
  files:
  sockets:
