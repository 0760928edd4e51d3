# Builds the book on every push. Once the repository's Pages settings have "GitHub Actions" as
# their source, the default branch is published too.
name: Course

on: [push, pull_request]

permissions:
  contents: read

jobs:
  publish:
    needs: build
    if: github.event.repository.has_pages && github.ref_name == github.event.repository.default_branch
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    concurrency: pages
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - id: pages
        uses: actions/deploy-pages@v5

  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - run: rustup update stable
      - run: cargo install --locked TOOLS
      # To install fftwalk from a git repository, put its URL in the repository variable FFTWALK_GIT.
      - run: cargo install --locked ${FFTWALK_GIT:+--git "$FFTWALK_GIT"} fftwalk
        env:
          FFTWALK_GIT: ${{ vars.FFTWALK_GIT }}
      - run: mdbook build
      - uses: actions/upload-pages-artifact@v5
        with:
          path: BUILD_DIR
          include-hidden-files: true
