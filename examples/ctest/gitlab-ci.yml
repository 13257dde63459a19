# Copy this to .gitlab-ci.yml, and set the variable LCDSIM_DEB_URL to where you keep the package.
lcdsim:
  image: debian:12
  before_script:
    - apt-get update && apt-get install -y curl cmake make
    - curl -fsSL -o /tmp/lcdsim.deb "$LCDSIM_DEB_URL"
    - apt-get install -y /tmp/lcdsim.deb
  script:
    - cmake -S . -B build
    - ctest --test-dir build --output-on-failure --no-tests=error --output-junit lcd.xml
  artifacts:
    when: always
    reports:
      junit: build/lcd.xml
