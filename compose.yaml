# The API, two workers and PostgreSQL on one machine. See docs/operation.md.
x-femto: &femto
  image: femtoservice
  restart: unless-stopped
  volumes:
    - data:/data

x-settings: &settings
  Femto__PostgreSql: Host=db;Database=femto;Username=femto;Password=${FEMTO_DB_PASSWORD:?Set it in .env};Gss Encryption Mode=Disable
  Logging__Console__FormatterName: json

services:
  db:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: femto
      POSTGRES_PASSWORD: ${FEMTO_DB_PASSWORD:?Set it in .env}
    healthcheck:
      test: pg_isready --host=127.0.0.1 --username=femto
      interval: 2s
      retries: 30
    volumes:
      - database:/var/lib/postgresql/data

  api:
    <<: *femto
    environment:
      <<: *settings
      Femto__Role: api
    ports:
      - 127.0.0.1:5080:8080
    depends_on:
      db:
        condition: service_healthy

  worker:
    <<: *femto
    environment:
      <<: *settings
      Femto__Role: worker
      Femto__Workers: "4"
    deploy:
      replicas: 2
    depends_on:
      db:
        condition: service_healthy

volumes:
  data:
  database:
