# Faircast on one machine, with simulated data. See docs/deployment.md.
#
#   export FAIRCAST_TOKEN=$(openssl rand -hex 16)
#   docker compose up --build

x-cluster: &cluster
  FAIRCAST_BOOTSTRAP: kafka:29092
  FAIRCAST_REGISTRY: http://schema-registry:8081

# The image has its own health check.
x-role: &role
  build: .
  depends_on:
    kafka:
      condition: service_healthy
    schema-registry:
      condition: service_healthy
  restart: unless-stopped
  cap_drop: [ALL]
  secrets: [token]
  security_opt: ['no-new-privileges:true']
  stop_grace_period: 1m

name: faircast

services:
  kafka:
    # 4.3 and 4.4 can drop a transaction's markers on a single broker. A volume that 4.4.0 wrote needs 4.4.0.
    image: apache/kafka:${FAIRCAST_KAFKA_VERSION:-4.2.2}
    volumes:
      - kafka:/var/lib/kafka/data
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INSIDE://:29092,OUTSIDE://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:29092,OUTSIDE://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,OUTSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: 'false'
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      KAFKA_OFFSETS_RETENTION_MINUTES: 525600
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
    ports:
      - '127.0.0.1:9092:9092'
    restart: unless-stopped
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-cluster.sh, cluster-id, --bootstrap-server, 'kafka:29092']
      interval: 15s
      timeout: 15s
      start_period: 2m

  schema-registry:
    image: confluentinc/cp-schema-registry:7.9.0
    depends_on:
      kafka:
        condition: service_healthy
    environment:
      SCHEMA_REGISTRY_HOST_NAME: schema-registry
      SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS: PLAINTEXT://kafka:29092
      SCHEMA_REGISTRY_LISTENERS: http://0.0.0.0:8081
    ports:
      - '127.0.0.1:8081:8081'
    restart: unless-stopped
    healthcheck:
      test: [CMD, curl, --fail, --silent, 'http://127.0.0.1:8081/subjects']
      interval: 10s
      timeout: 5s
      start_period: 2m

  forecaster:
    <<: *role
    volumes:
      - forecaster:/data
    environment:
      <<: *cluster
      JAVA_TOOL_OPTIONS: -Xmx1g
    command: [serve, forecaster, --host=0.0.0.0, --token-file=/run/secrets/token, --data-dir=/data]
    mem_limit: 3g

  auditor:
    <<: *role
    volumes:
      - auditor:/data
    environment:
      <<: *cluster
      JAVA_TOOL_OPTIONS: -Xmx512m
    command: [serve, auditor, --host=0.0.0.0, --token-file=/run/secrets/token, --data-dir=/data]
    mem_limit: 2g

  trainer:
    <<: *role
    environment:
      <<: *cluster
      JAVA_TOOL_OPTIONS: -Xmx1g
    command: [serve, trainer, --host=0.0.0.0, --token-file=/run/secrets/token]
    mem_limit: 3g

  console:
    <<: *role
    environment:
      <<: *cluster
      FAIRCAST_WEBHOOK: ${FAIRCAST_WEBHOOK:-}
      FAIRCAST_WEBHOOK_TOKEN: ${FAIRCAST_WEBHOOK_TOKEN:-}
      JAVA_TOOL_OPTIONS: -Xmx1g
    ports:
      - '127.0.0.1:8080:8080'
    command: [serve, console, --host=0.0.0.0, --token-file=/run/secrets/token]
    mem_limit: 1536m

  # It ends with its data. "docker compose up feed" plays it again.
  feed:
    build: .
    depends_on:
      auditor:
        condition: service_healthy
      forecaster:
        condition: service_healthy
    environment:
      <<: *cluster
      JAVA_TOOL_OPTIONS: -Xmx256m
    command: [demo, feed]
    cap_drop: [ALL]
    healthcheck:
      disable: true
    security_opt: ['no-new-privileges:true']

  prometheus:
    image: prom/prometheus:v3.5.0
    volumes:
      - ./k8s/monitoring/prometheus:/etc/prometheus:ro
      - prometheus:/prometheus
    ports:
      - '127.0.0.1:9090:9090'
    restart: unless-stopped
    healthcheck:
      test: [CMD, wget, -q, --spider, 'http://127.0.0.1:9090/-/ready']
      interval: 10s
      timeout: 5s
      start_period: 1m
    secrets: [token]

  grafana:
    image: grafana/grafana:12.1.0
    depends_on:
      prometheus:
        condition: service_healthy
    volumes:
      - ./k8s/monitoring/grafana/dashboards:/etc/grafana/dashboards:ro
      - ./k8s/monitoring/grafana/provisioning:/etc/grafana/provisioning:ro
      - ./k8s/monitoring/grafana/start.sh:/etc/grafana/start.sh:ro
      - grafana:/var/lib/grafana
    environment:
      GF_ANALYTICS_CHECK_FOR_UPDATES: 'false'
      GF_ANALYTICS_REPORTING_ENABLED: 'false'
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/fairness.json
      GF_PLUGINS_PREINSTALL: yesoreyeram-infinity-datasource@3.4.1
      GF_SECURITY_ADMIN_PASSWORD__FILE: /run/secrets/token
    ports:
      - '127.0.0.1:3000:3000'
    entrypoint: [sh, /etc/grafana/start.sh]
    restart: unless-stopped
    healthcheck:
      test: [CMD, wget, -q, --spider, 'http://127.0.0.1:3000/api/health']
      interval: 10s
      timeout: 5s
      start_period: 2m
    secrets: [token]

volumes:
  auditor:
  forecaster:
  grafana:
  kafka:
  prometheus:

secrets:
  token:
    environment: FAIRCAST_TOKEN
