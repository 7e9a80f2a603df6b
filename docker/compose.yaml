# Three nodes and Postgres behind a proxy, at http://localhost:8080.
#
#   echo "POSTGRES_PASSWORD=$(openssl rand -hex 24)" > docker/.env
#   docker compose -f docker/compose.yaml up --build --detach --wait
#   docker compose -f docker/compose.yaml exec node1 docker/entrypoint \
#     company create --name "Sample Cuts" --owner-email owner@example.com
#
# Only the proxy has a published port. The nodes' cluster and metrics ports must never get one.

x-node: &node
  build:
    context: ..
    dockerfile: docker/Dockerfile
  environment:
    CHAIRTIME_DATABASE_URL: postgresql://chairtime:${POSTGRES_PASSWORD:?put one in docker/.env}@postgres:5432/chairtime
    CHAIRTIME_PUBLIC_URL: ${CHAIRTIME_PUBLIC_URL:-http://localhost:8080}
    # Nothing but the proxy can reach a node's port from outside.
    CHAIRTIME_TRUSTED_PROXIES: 172.16.0.0/12,192.168.0.0/16,10.0.0.0/8
    CHAIRTIME_CLUSTER_MEMBERS: node1:5701,node2:5701,node3:5701
    CHAIRTIME_CLUSTER_BUS_PORT: "5801"
    CHAIRTIME_METRICS_PORT: "9090"
    CHAIRTIME_METRICS_BIND: 0.0.0.0
  depends_on:
    postgres:
      condition: service_healthy
  mem_limit: 2g
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped
  stop_grace_period: 60s

services:
  node1:
    <<: *node
    volumes: ["node1:/var/lib/chairtime"]
  node2:
    <<: *node
    volumes: ["node2:/var/lib/chairtime"]
  node3:
    <<: *node
    volumes: ["node3:/var/lib/chairtime"]

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: chairtime
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?put one in docker/.env}
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=chairtime]
      interval: 2s
      retries: 30
    volumes: ["postgres:/var/lib/postgresql/data"]
    restart: unless-stopped

  proxy:
    image: nginx:stable
    user: nginx
    depends_on:
      node1: { condition: service_healthy }
      node2: { condition: service_healthy }
      node3: { condition: service_healthy }
    volumes: ["./nginx.conf:/etc/nginx/nginx.conf:ro"]
    ports: ["127.0.0.1:8080:8080"]
    restart: unless-stopped

volumes:
  node1: {}
  node2: {}
  node3: {}
  postgres: {}
