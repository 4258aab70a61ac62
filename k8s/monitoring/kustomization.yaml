# For a cluster that has the Prometheus Operator, and a Grafana that loads dashboards and data sources from labelled ConfigMaps.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: faircast

resources:
  - pod-monitor.yaml
  - prometheus-rule.yaml

transformers:
  - prometheus

generatorOptions:
  disableNameSuffixHash: true

configMapGenerator:
  - name: faircast-dashboards
    options:
      labels: {grafana_dashboard: "1"}
    files:
      - grafana/dashboards/fairness.json
      - grafana/dashboards/operations.json
      - grafana/dashboards/quality.json
  - name: faircast-datasources
    options:
      labels: {grafana_datasource: "1"}
    files:
      - faircast.yaml=grafana/kubernetes-datasource.yml
  # For a Prometheus that mounts its rules. The Operator does not read this.
  - name: faircast-rules
    files:
      - prometheus/rules.yml
