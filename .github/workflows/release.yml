# NOT RUN: this workflow has never been run on GitHub. The two scripts that it calls have been run on Debian 12.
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
