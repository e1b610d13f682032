- id: sparkish-lint
  name: sparkish lint
  description: Finds misused ids, UUIDs and random values in Spark SQL.
  entry: sparkish lint
  language: node
  files: \.(sql|hql|sparksql|py|ipynb)$
  # One process reads the configuration and its schemas once, and prints one summary.
  require_serial: true
