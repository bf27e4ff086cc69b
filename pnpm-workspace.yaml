packages:
  - packages/*
  - tooling

# Every dependency works without its install script.
ignoredBuiltDependencies:
  - esbuild
