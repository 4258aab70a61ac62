# It expects Kafka and a registry without authentication in its namespace, and a Secret:
#
#   kubectl create secret generic faircast --from-literal=token=$(openssl rand -hex 16)
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - forecaster.yaml
  - auditor.yaml
  - trainer.yaml
  - console.yaml
  - pods.yaml

patches:
  - path: every-role.yaml
    target: {kind: Deployment|StatefulSet}

labels:
  - pairs: {app.kubernetes.io/name: faircast}
    includeSelectors: true

images:
  - {name: faircast, newTag: 1.1.0}

configMapGenerator:
  - name: faircast
    literals:
      - FAIRCAST_BOOTSTRAP=kafka:9092
      - FAIRCAST_REGISTRY=http://schema-registry:8081
