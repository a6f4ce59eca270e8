services:
  viewporthub:
    build: .
    ports:
      - "5080:5080"
    environment:
      # While this is unset, the first start makes a key and prints it: docker compose logs
      ViewportHub__AdminKey: ${ADMIN_KEY:-}
      ViewportHub__ReadOnlyKey: ${READ_ONLY_KEY:-}
      ViewportHub__AllowedOrigins: ${ALLOWED_ORIGINS:-}
      ViewportHub__TrustedProxies: ${TRUSTED_PROXIES:-}
    volumes:
      - data:/data
    read_only: true
    tmpfs:
      - /tmp
    restart: unless-stopped
    # Longer than the 30 seconds that the server gives its queues to drain.
    stop_grace_period: 35s

volumes:
  data:
