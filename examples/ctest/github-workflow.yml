# Copy this to .github/workflows/lcd.yml, and set the variable LCDSIM_DEB_URL to where you keep
# the package. Findings appear as annotations and on the job's summary page.
name: LCD timing
on: [push, pull_request]
jobs:
  lcdsim:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - name: Install lcdsim
        env:
          LCDSIM_DEB_URL: ${{ vars.LCDSIM_DEB_URL }}
        run: |
          apt-get update && apt-get install -y curl cmake make git
          curl -fsSL -o /tmp/lcdsim.deb "$LCDSIM_DEB_URL"
          apt-get install -y /tmp/lcdsim.deb
      - uses: actions/checkout@v4
      - run: cmake -S . -B build && ctest --test-dir build --output-on-failure --no-tests=error
