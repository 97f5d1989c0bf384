# NOT RUN: this workflow has never been run on GitHub. Its scripts have been run on Debian 12, and nothing on macOS.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: write

jobs:
  release:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 180
    steps:
      - uses: actions/checkout@v4
      - name: Check that the tag is the plugin's version
        run: grep -qxF "version=${GITHUB_REF_NAME#v}" metadata.txt
      - name: Package
        run: scripts/package
      - name: Publish
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          apt-get install -y --no-install-recommends gh ca-certificates
          zip="isohyet-${GITHUB_REF_NAME#v}.zip"
          python3 packaging/plugins_xml.py "build/dist/$zip" \
            "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY/releases/download/$GITHUB_REF_NAME/$zip" > build/dist/plugins.xml
          gh release create "$GITHUB_REF_NAME" "build/dist/$zip" build/dist/plugins.xml \
            --repo "$GITHUB_REPOSITORY" --title "Isohyet ${GITHUB_REF_NAME#v}" --generate-notes

  # No engine is published for macOS. This shows whether the tag builds there from source, and runs.
  macos:
    runs-on: macos-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - name: Install the libraries
        run: brew install cmake ninja boost eigen fast_float fmt gdal geos highway nanoflann nlohmann-json proj qt tbb
      - name: Build
        run: scripts/build -DCMAKE_PREFIX_PATH="$(brew --prefix)"
      - name: Run the sample
        run: >
          build/bin/isohyet areal --gauges resources/sample/gauges.csv --rain resources/sample/rain.csv
          --catchments resources/sample/catchments.geojson --time-zone America/Denver --output build/series.csv
