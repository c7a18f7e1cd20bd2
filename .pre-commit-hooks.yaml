- id: glue-lens
  name: glue-lens
  description: Check AWS Glue job scripts, notebooks and job definitions.
  entry: glue-lens check
  language: node
  files: \.(py|scala|ipynb|tf|ya?ml|json|template)$
  # One process reads the project's job definitions once.
  require_serial: true
