# Its groups are those of prometheus/rules.yml: see prometheus/kustomization.yaml.
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: faircast
spec:
  groups: []
