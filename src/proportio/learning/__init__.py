"""The learner over typed columns: search, transfer, ranking."""
