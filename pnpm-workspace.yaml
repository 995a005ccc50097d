packages:
  - packages/*
  - docs/playground
shellEmulator: true
updateNotifier: false
# These ship their binaries as packages, so their install scripts are not needed.
ignoredBuiltDependencies:
  - esbuild
  - koffi
