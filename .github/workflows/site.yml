# Publishes the add-in to this repository's GitHub Pages. docs/hosting.md says what to turn on first.
name: Publish the site

on:
  push:
    branches: ["**"]
  workflow_dispatch:

permissions: {}

concurrency:
  group: site-${{ github.ref }}
  cancel-in-progress: false

jobs:
  build:
    # A fork may call its default branch anything.
    if: github.ref == format('refs/heads/{0}', github.event.repository.default_branch)
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      contents: read
      pages: read
    outputs:
      address: ${{ steps.pages.outputs.address }}
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - name: Find the site's address, if Pages is on
        id: pages
        run: node scripts/pages-address.js
        env:
          GITHUB_TOKEN: ${{ github.token }}
          SITE_URL: ${{ vars.SITE_URL }}
      - name: Build the site
        if: steps.pages.outputs.address
        run: |
          npm ci
          node dist/cli.js site --url "$ADDRESS" --out site ${ISSUES:+--issues "$ISSUES"}
        env:
          ADDRESS: ${{ steps.pages.outputs.address }}
          # A fork has no issue tracker until its owner turns one on.
          ISSUES: ${{ github.event.repository.has_issues && format('{0}/{1}/issues', github.server_url, github.repository) || '' }}
      - uses: actions/upload-pages-artifact@v5
        if: steps.pages.outputs.address
        with:
          path: site

  # Only this job may publish, and it runs none of the repository's code or packages.
  deploy:
    needs: build
    if: needs.build.outputs.address
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ needs.build.outputs.address }}
    steps:
      - uses: actions/deploy-pages@v5
