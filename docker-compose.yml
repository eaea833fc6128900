# docs/deployment.md says how to write the .env file that this reads.
name: fairplatform

x-service: &service
  init: true
  restart: unless-stopped
  logging:
    driver: local

x-site: &site
  <<: *service
  build: .
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  volumes: ["data:/data"]
  environment:
    FAIRPLATFORM_URL: ${FAIRPLATFORM_URL:?Set FAIRPLATFORM_URL in .env to the address that people will open}
    SECRET_KEY: ${SECRET_KEY:?Set SECRET_KEY in .env to 50 or more random characters}
    DATABASE_URL: postgres://fairplatform:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}@postgres:5432/fairplatform
    REDIS_URL: redis://redis:6379/0
  env_file: .env # any other setting in docs/settings.md

x-migrated: &migrated
  migrate: {condition: service_completed_successfully}
  redis: {condition: service_healthy}

services:
  migrate:
    <<: *site
    command: [fairplatform, manage, migrate, --no-input]
    restart: "no"
    depends_on:
      postgres: {condition: service_healthy}

  web:
    <<: *site
    command: [gunicorn, --config, "python:fairplatform.processes.web", --bind, "0.0.0.0:8000"]
    depends_on: *migrated
    ports: ["127.0.0.1:${WEB_PORT:-8000}:8000"] # for the TLS proxy on this host
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz')"]
      interval: 10s
      timeout: 10s
      start_period: 30s

  worker:
    <<: *site
    command: [fairplatform, worker]
    depends_on: *migrated
    deploy:
      replicas: ${WORKERS:-2}
    healthcheck:
      test: [CMD, fairplatform, manage, alive, worker]
      interval: 60s
      timeout: 20s
      start_period: 30s

  scheduler:
    <<: *site
    command: [fairplatform, scheduler]
    depends_on: *migrated
    healthcheck:
      test: [CMD, fairplatform, manage, alive, scheduler]
      interval: 60s
      timeout: 20s
      start_period: 30s

  postgres:
    <<: *service
    image: postgres:15
    environment:
      POSTGRES_USER: fairplatform
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes: ["postgres:/var/lib/postgresql/data"]
    shm_size: 256mb
    healthcheck:
      # Over TCP, as the socket answers already while the first start is still setting up.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, fairplatform]
      interval: 5s
      start_period: 30s

  redis: # it holds nothing that must be kept, so it has no volume
    <<: *service
    image: redis:7
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

volumes:
  data:
  postgres:
