packages:
  - packages/*
  - docs/playground
shellEmulator: true
updateNotifier: false
# No dependency needs an install script, and the root's `prepare` is for npm: it calls pnpm.
ignoreScripts: true
# Tests, scripts and benchmarks import the packages by name. The root cannot list them as `workspace:` dependencies,
# because npm reads its manifest when it installs from a git URL.
publicHoistPattern:
  - "@optigraph/*"
  - optigraph
