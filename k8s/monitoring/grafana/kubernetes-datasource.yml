# The console's API, for a Grafana in Kubernetes. It needs the Infinity plugin, and FAIRCAST_TOKEN in its environment.
apiVersion: 1
datasources:
  - name: Faircast API
    uid: faircast-api
    type: yesoreyeram-infinity-datasource
    access: proxy
    url: http://faircast-console.faircast.svc:8080
    jsonData:
      auth_method: bearerToken
      allowedHosts: [http://faircast-console.faircast.svc:8080]
    secureJsonData:
      bearerToken: $FAIRCAST_TOKEN
