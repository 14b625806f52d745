apiVersion: 1
datasources:
  - name: PropWatch archive
    uid: propwatch-archive
    type: influxdb
    access: proxy
    url: http://influxdb:8086
    isDefault: true
    user: grafana
    jsonData:
      dbName: propwatch
      httpMode: POST
    secureJsonData:
      password: $INFLUX_READ_PASSWORD
