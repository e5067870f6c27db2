# The dashboard with its jobs on Celery workers: docker compose up --scale worker=3

x-kuramoto: &kuramoto
  build: .
  read_only: true
  restart: unless-stopped
  depends_on:
    redis:
      condition: service_healthy
  volumes:
    - cache:/cache # Also holds the classes, in /cache/.classes.
  environment:
    KURAMOTO_REDIS_URL: redis://redis:6379/0
    KURAMOTO_SECRET: ${KURAMOTO_SECRET:-}
    KURAMOTO_PASSWORD: ${KURAMOTO_PASSWORD:-}

services:
  web:
    <<: *kuramoto
    ports:
      - "8050:8050" # Behind a proxy, use "127.0.0.1:8050:8050".

  worker:
    <<: *kuramoto
    command: ["worker"]
    healthcheck:
      disable: true

  redis:
    image: docker.io/library/redis:7-alpine
    # Results expire and the queue does not, so only results make room when memory is full.
    command: ["redis-server", "--save", "60", "1", "--maxmemory", "1gb", "--maxmemory-policy", "volatile-lru"]
    restart: unless-stopped
    volumes:
      - redis:/data
    healthcheck:
      test: ["CMD", "redis-cli", "ping"]
      interval: 5s

volumes:
  cache:
  redis:
