apiVersion: 1
providers:
  - name: PropWatch
    type: file
    options:
      path: /etc/grafana/dashboards
