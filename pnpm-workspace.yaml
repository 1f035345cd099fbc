packages:
  - packages/*
  - benchmarks
  - examples
