Resources:
  Orders:
    Type: AWS::Glue::Job
    Properties:
      WorkerType: G.025X
      NumberOfWorkers: 10
      GlueVersion: "4.0"
      Command:
        Name: gluestreaming
        ScriptLocation: s3://example-scripts/orders.py
      DefaultArguments:
        --job-language: python
        "--enable-auto-scaling": "true"
        --datalake-formats: iceberg,delta
