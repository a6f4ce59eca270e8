# Two nodes behind nginx, with PostgreSQL and Redis. docs/guides/production.md says what to set.
x-node: &node
  build: ..
  environment:
    ViewportHub__AdminKey: ${ADMIN_KEY:?Set ADMIN_KEY}
    ViewportHub__ReadOnlyKey: ${READ_ONLY_KEY:-}
    ViewportHub__AllowedOrigins: ${ALLOWED_ORIGINS:-}
    ViewportHub__Postgres: Host=postgres;Database=viewporthub;Username=viewporthub;Password=${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
    ViewportHub__Redis: redis:6379,password=${REDIS_PASSWORD:?Set REDIS_PASSWORD}
    ViewportHub__TrustedProxies: 172.30.80.10
    ViewportHub__DrainSeconds: "20"
  depends_on:
    postgres:
      condition: service_healthy
    redis:
      condition: service_started
  read_only: true
  tmpfs:
    - /tmp
  restart: unless-stopped
  # The drain, and then 30 seconds for the queues.
  stop_grace_period: 55s

services:
  # nginx looks the nodes up only as it starts, so they keep their addresses when they are replaced.
  node1:
    <<: *node
    networks:
      default:
        ipv4_address: 172.30.80.11

  node2:
    <<: *node
    networks:
      default:
        ipv4_address: 172.30.80.12

  nginx:
    image: nginx:1.28
    ports:
      - "443:443"
    volumes:
      - ./nginx.conf:/etc/nginx/nginx.conf:ro
      # Each file by itself: Docker then follows certbot's links, which lead out of the folder.
      - type: bind
        source: ${TLS_DIRECTORY:?Set TLS_DIRECTORY to a folder with fullchain.pem and privkey.pem}/fullchain.pem
        target: /etc/nginx/tls/fullchain.pem
        read_only: true
      - type: bind
        source: ${TLS_DIRECTORY}/privkey.pem
        target: /etc/nginx/tls/privkey.pem
        read_only: true
    networks:
      default:
        ipv4_address: 172.30.80.10
    depends_on:
      - node1
      - node2
    restart: unless-stopped

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: viewporthub
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, which is closed while the first start prepares the database.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=viewporthub"]
      interval: 5s
      start_period: 60s
    restart: unless-stopped

  redis:
    image: redis:7
    # It only passes messages on, and has nothing to save.
    command: ["redis-server", "--save", "", "--requirepass", "${REDIS_PASSWORD:?Set REDIS_PASSWORD}"]
    restart: unless-stopped

networks:
  default:
    ipam:
      config:
        - subnet: 172.30.80.0/24
          ip_range: 172.30.80.128/25

volumes:
  postgres:
